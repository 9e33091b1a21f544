package core_test

import (
	"context"
	"fmt"

	"github.com/downhill-playground/downhill/core"
)

func ExampleSolve() {
	r, err := core.Solve(context.Background(), "minimize (x - 3)^2 + (y + 1)^2 + 2", core.Options{
		Method: "hooke-jeeves",
		Start:  []float64{0, 0},
		Params: map[string]string{"step": "0.5"},
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(r.Status, r.Variables, r.X, r.F)
	// Output: converged [x y] [3 -1] 2
}

func ExampleSolve_mistake() {
	_, err := core.Solve(context.Background(), "minimize sine(x)", core.Options{})
	fmt.Println(err)
	// Output: line 1, column 10: unknown function "sine"; did you mean "sin"?
}

func ExampleSolveLink() {
	results, err := core.SolveLink(context.Background(), "index.html#v=1&problem=rosenbrock&method=nelder-mead,hooke-jeeves")
	if err != nil {
		panic(err)
	}
	for _, r := range results {
		fmt.Printf("%s %.4f\n", r.Method, r.X)
	}
	// Output:
	// nelder-mead [1.0000 1.0000]
	// hooke-jeeves [1.0000 1.0000]
}
