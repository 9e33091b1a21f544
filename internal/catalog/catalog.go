// Package catalog holds the built-in problems with their known minima.
//
// Links name these problems by id, so a problem's text must never change.
package catalog

import (
	"embed"
	"encoding/json"
	"strings"
	"sync"
)

//go:embed problems
var files embed.FS

// Entry is one problem.
type Entry struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Group   string `json:"group"`
	Teaches string `json:"teaches"`
	Source  string `json:"source,omitempty"`
	Text    string `json:"text"`

	Start []float64 `json:"start"`
	// Box has a range for each variable, for a problem without bounds.
	Box [][]float64 `json:"box,omitempty"`
	// F is the optimum, and X lists every point that attains it. No method reads them.
	F float64     `json:"f"`
	X [][]float64 `json:"x"`
}

// All lists the problems in the order of the picker. The caller must not change them.
func All() []*Entry { return load() }

// Find returns the problem with an id, or nil.
func Find(id string) *Entry {
	for _, entry := range All() {
		if entry.ID == id {
			return entry
		}
	}
	return nil
}

// IDs lists the problems' ids.
func IDs() []string {
	var ids []string
	for _, entry := range All() {
		ids = append(ids, entry.ID)
	}
	return ids
}

var load = sync.OnceValue(func() (entries []*Entry) {
	if err := json.Unmarshal(read("index.json"), &entries); err != nil {
		panic(err)
	}
	for _, entry := range entries {
		entry.Text = strings.TrimSpace(string(read(entry.ID + ".txt")))
	}
	return entries
})

func read(name string) []byte {
	data, err := files.ReadFile("problems/" + name)
	if err != nil {
		panic(err)
	}
	return data
}
