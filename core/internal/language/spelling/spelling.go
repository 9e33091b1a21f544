// Package spelling suggests the name that a mistyped word was meant to be.
package spelling

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Closest returns the name that is the fewest slips of the hand from a word, or "" when none is close.
func Closest(word string, names []string) string {
	typed := []rune(strings.ToLower(word))
	if len(typed) > 64 {
		return ""
	}
	closest, least := "", max(1, len(typed)/3)+1
	for _, name := range names {
		if d := distance(typed, []rune(strings.ToLower(name))); d < least {
			closest, least = name, d
		}
	}
	return closest
}

// Hint returns `; did you mean "name"?` for the closest name, or else for one that holds the word. Without either it returns "".
func Hint(word string, names []string) string {
	closest := Closest(word, names)
	for _, name := range names {
		if closest == "" && utf8.RuneCountInString(word) >= 3 && strings.Contains(name, strings.ToLower(word)) {
			closest = name
		}
	}
	if closest == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", closest)
}

// Quote quotes a user's text for a message, cut to a readable length.
func Quote(text string) string {
	runes := []rune(text[:min(len(text), 240)])
	return strconv.Quote(string(runes[:min(len(runes), 60)]))
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
