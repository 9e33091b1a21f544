// Race runs three methods on one problem through the Go library.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/downhill-playground/downhill/core"
)

const problem = `
	var x in [-2, 2]
	var y in [-2, 2]
	minimize (1 - x)^2 + 100(y - x^2)^2`

func main() {
	for _, method := range []string{"nelder-mead", "hooke-jeeves", "level-set"} {
		r, err := core.Solve(context.Background(), problem, core.Options{Method: method, Start: []float64{-1.2, 1}})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%-12s %s at %.2f after %d evaluations\n", method, r.Status, r.X, r.Evaluations)
	}
}
