package program

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
)

// mostCacheBytes is room for millions of evaluations.
const mostCacheBytes = 1 << 30

// Subject says whose evaluations a cache holds.
type Subject struct {
	Variables, Outputs []string
	// Problem is the problem as it was understood, and Command the program's words.
	Problem, Command []string
}

// header names the columns. The last also has a mark of the problem and one of the command, since two problems often use the same names.
func (s Subject) header() []string {
	return slices.Concat(s.Variables, s.Outputs, []string{fmt.Sprintf("%s (problem %s run %s)", problem.StatusColumn, mark(s.Problem), mark(s.Command))})
}

// mark is a hash in letters alone, since a heading with digits in it would be read as a row of numbers.
func mark(lines []string) string {
	sum := sha256.Sum256([]byte(strings.Join(lines, "\x00")))
	letters := sum[:8]
	for i, b := range letters {
		letters[i] = 'a' + b%26
	}
	return string(letters)
}

// Cache is a CSV file of evaluations, to which each new one is added as it ends. It is safe for concurrent use.
type Cache struct {
	Subject
	// Warnings says what was amiss in the file.
	Warnings []string

	// earlier has what the file held when it was opened.
	earlier map[string]Outcome
	writing sync.Mutex
	file    *os.File
}

// OpenCache reads a cache, or begins one. It changes nothing in a file that it refuses.
func OpenCache(path string, subject Subject) (*Cache, error) {
	if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || info.Size() > mostCacheBytes) {
		return nil, fmt.Errorf("%s cannot be a cache, which is an ordinary file of at most 1 GB", path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot open the cache: %w", err)
	}
	c := &Cache{Subject: subject, earlier: map[string]Outcome{}, file: file}
	if err := c.load(); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), file.Close())
	}
	return c, nil
}

func (c *Cache) load() error {
	if lockedByAnother(c.file) {
		return errors.New("another run is using this cache")
	}
	data, err := io.ReadAll(c.file)
	if err != nil {
		return err
	}
	lines := strings.Split(string(data), "\n")
	last := len(lines) - 1
	if last == 0 && strings.HasPrefix(strings.Join(c.header(), ","), lines[0]) {
		return errors.Join(c.cut(0), c.append(c.header()))
	}
	if err := c.checkHeader(problem.Cells(lines[0])); err != nil {
		return err
	}
	var damaged []int
	for k := 1; k < last; k++ {
		if strings.TrimSpace(lines[k]) != "" && !c.read(lines[k]) {
			damaged = append(damaged, k+1)
		}
	}
	if damaged != nil {
		c.Warnings = append(c.Warnings, fmt.Sprintf("%d of the cache's lines cannot be read and are passed over; the first is line %d", len(damaged), damaged[0]))
	}
	// The status comes last, so a line that has it has all its digits. Any other unfinished line was cut off by a kill.
	switch {
	case lines[last] == "":
		return nil
	case last == 0 || c.read(lines[last]):
		return c.append(nil)
	}
	return c.cut(len(data) - len(lines[last]))
}

func (c *Cache) checkHeader(found []string) error {
	wanted := c.header()
	names := wanted[:len(wanted)-1]
	if len(found) != len(wanted) || !slices.Equal(found[:len(names)], names) || !strings.HasPrefix(found[len(names)], problem.StatusColumn) {
		return fmt.Errorf("this is not a cache of this problem, whose columns are %s and %s; name another file", strings.Join(names, ", "), problem.StatusColumn)
	}
	switch marks := found[len(names)]; {
	case marks == problem.StatusColumn:
	case !strings.Contains(marks, "problem "+mark(c.Problem)):
		return fmt.Errorf("this is the cache of another problem with the same names; name another file, or if the program computes the same outputs, shorten the last heading to %q", problem.StatusColumn)
	case !strings.Contains(marks, "run "+mark(c.Command)):
		c.Warnings = append(c.Warnings, "the cache was begun with another command; if that computed other outputs, the answer will be wrong, so name another file")
	}
	return nil
}

// read takes in a row, and reports whether it is one.
func (c *Cache) read(line string) bool {
	x, outputs, failure := problem.ReadRow(problem.Cells(line), len(c.Variables), len(c.Outputs))
	if key := problem.Key(x); x != nil && (outputs != nil || c.earlier[key].Outputs == nil) {
		c.earlier[key] = Outcome{Outputs: outputs, Failure: printable([]byte(failure))}
	}
	return x != nil
}

// cut shortens the file.
func (c *Cache) cut(size int) error {
	_, err := c.file.Seek(int64(size), io.SeekStart)
	return errors.Join(err, c.file.Truncate(int64(size)))
}

// append writes a line in one piece, and waits until it is on the disk.
func (c *Cache) append(cells []string) error {
	c.writing.Lock()
	_, err := c.file.WriteString(strings.Join(cells, ",") + "\n")
	c.writing.Unlock()
	if err != nil {
		return err
	}
	return c.file.Sync()
}

// Find returns what an earlier run found at x.
func (c *Cache) Find(x []float64) (outcome Outcome, found bool) {
	outcome, found = c.earlier[problem.Key(x)]
	return outcome, found
}

// Add writes an evaluation to the file.
func (c *Cache) Add(x []float64, outcome Outcome) error {
	outputs, status := writeNumbers(outcome.Outputs), problem.StatusOK
	if outcome.Outputs == nil {
		outputs, status = make([]string, len(c.Outputs)), problem.StatusFailed+strings.ReplaceAll(outcome.Failure, ",", "")
	}
	if err := c.append(slices.Concat(writeNumbers(x), outputs, []string{status})); err != nil {
		return fmt.Errorf("cannot write to the cache: %w", err)
	}
	return nil
}

// Close lets another run use the file.
func (c *Cache) Close() error { return c.file.Close() }
