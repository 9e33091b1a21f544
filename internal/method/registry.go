// Package method is the registry of the methods. Each family lives in a package below it.
package method

import (
	"fmt"

	"github.com/downhill-playground/downhill/internal/method/direct"
	"github.com/downhill-playground/downhill/internal/method/levelset"
	"github.com/downhill-playground/downhill/internal/method/line"
	"github.com/downhill-playground/downhill/internal/problem"
	"github.com/downhill-playground/downhill/internal/search"
	"github.com/downhill-playground/downhill/internal/spelling"
)

// All lists the methods in the order of the picker.
func All() []*search.Method {
	return []*search.Method{
		direct.NelderMead,
		direct.HookeJeeves,
		direct.RegularSimplex,
		line.GoldenSection,
		levelset.Method,
	}
}

// Find returns the method with an id.
func Find(id string) (*search.Method, error) {
	var ids []string
	for _, m := range All() {
		if m.ID == id {
			return m, nil
		}
		ids = append(ids, m.ID)
	}
	return nil, fmt.Errorf("unknown method %s%s", spelling.Quote(id), spelling.Hint(id, ids))
}

// For returns the first method that can take a problem.
func For(p *problem.Problem) *search.Method {
	for _, m := range All() {
		if m.Refuses(p) == nil {
			return m
		}
	}
	panic("method: level-set takes every problem")
}
