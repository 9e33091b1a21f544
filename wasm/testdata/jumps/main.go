// Command jumps enters functions and loops in every way that Go can, for the test of web/build/jumps.js.
package main

import "runtime"

// tangled has loops that overlap, and are entered in the middle. It yields inside them.
func tangled(n int, yield func(int)) {
	turns := 0
	if n%2 == 1 {
		goto second
	}
first:
	n += 3
	yield(n)
second:
	n = n * 7 % 1009
	if turns++; n%5 == 0 && turns < 20 {
		goto first
	}
	yield(-n)
	if turns < 20 {
		goto second
	}
}

// deep grows the stack, which moves it, from inside nested loops.
func deep(depth int) (sum int) {
	var pad [40]int
	for i := range 2 {
		for j := range 2 {
			if pad[depth%40]++; depth > 0 && i == 1 && j == 1 {
				sum += deep(depth - 1)
			}
		}
	}
	return sum + pad[depth%40]
}

// unwinds defers in a loop, which Go resumes in another way than a single defer.
func unwinds() (count int) {
	for range 3 {
		defer func() {
			if count++; recover() != nil {
				count += 10
			}
		}()
	}
	panic("on purpose")
}

// survives fails in one of four ways, after goroutines have switched.
func survives(way int, nowhere *int) (caught int) {
	defer func() {
		if recover() != nil {
			caught = way + 1
		}
	}()
	for i := 0; ; i++ {
		if runtime.Gosched(); i == 2 {
			switch way {
			case 0:
				return *nowhere
			case 1:
				return []int{1}[way]
			case 2:
				return 1 / (way - i)
			}
			panic("on purpose")
		}
	}
}

func main() {
	values := make(chan int)
	go func() {
		for n := 1; n < 30; n++ {
			tangled(n, func(value int) { values <- value })
		}
		close(values)
	}()
	digest := 0
	for value := range values {
		digest = (digest*31 + value) % 1_000_003
	}
	runtime.GC()
	println(digest, deep(2000), unwinds(), survives(0, nil), survives(1, nil), survives(2, nil), survives(3, nil))
}
