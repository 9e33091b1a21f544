//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/downhill-playground/downhill/core/result"
)

const modelProblem = "var x, y in [-2, 2]\noutputs cost, load\nminimize cost\nsubject to load <= 1"

// bench is a folder with the program of testdata/model, which logs its calls there.
type bench struct {
	*testing.T
	model, folder string
}

func (b bench) path(name string) string { return filepath.Join(b.folder, name) }

func (b bench) command(behaviour string) string {
	return fmt.Sprintf("'%s' %s '%s'", b.model, behaviour, b.folder)
}

func (b bench) solve(behaviour string, flags ...string) (r result.Result, status int, stderr string) {
	status, stdout, stderr := downhill(b.T, modelProblem, append([]string{"solve", "-", "--json", "--run", b.command(behaviour)}, flags...)...)
	json.Unmarshal([]byte(stdout), &r)
	return r, status, stderr
}

// calls lists the points that the program has been run for since it was last asked.
func (b bench) calls() []string {
	text, _ := os.ReadFile(b.path("calls"))
	os.Remove(b.path("calls"))
	return slices.Sorted(strings.Lines(string(text)))
}

// pipe makes the pipe that hanging programs and their children hold open. It is at its end only once they all have ended.
func (b bench) pipe() <-chan *os.File {
	if err := syscall.Mkfifo(b.path("alive"), 0o600); err != nil {
		b.Fatal(err)
	}
	opened := make(chan *os.File, 1)
	go func() {
		file, _ := os.Open(b.path("alive"))
		opened <- file
	}()
	return opened
}

func TestPrograms(t *testing.T) {
	model := filepath.Join(t.TempDir(), "the model")
	if out, err := exec.Command("go", "build", "-o", model, "./testdata/model").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	test := func(name string, check func(b bench)) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			check(bench{t, model, t.TempDir()})
		})
	}

	test("auto finds the answer in spite of crashes, and pays for what it counts", func(b bench) {
		r, status, stderr := b.solve("crashy", "--jobs", "3", "--shared-dir", b.folder)
		// The nearest point to (1, 1) with x + y <= 1.
		if calls := b.calls(); status != 0 || math.Abs(float64(r.F)-0.5) > 1e-5 || len(calls) != r.Evaluations || r.Evaluations > 300 {
			b.Errorf("status %d, %d calls, %+v", status, len(calls), r)
		}
		for _, want := range []string{"the mesh has folded", "of 300 evaluations", " left", "best "} {
			if !strings.Contains(stderr, want) {
				b.Errorf("no %q in %s", want, stderr)
			}
		}
		if left, _ := filepath.Glob(b.path("downhill-*")); left != nil {
			b.Errorf("left behind: %v", left)
		}
	})

	test("jobs run at once", func(b bench) {
		if r, _, stderr := b.solve("barrier", "--jobs", "4", "--budget", "4", "--method", "differential-evolution"); r.Evaluations != 4 || !strings.Contains(stderr, "0 failed") {
			b.Errorf("%+v, %s", r, stderr)
		}
	})

	test("the cache", func(b bench) {
		cache := b.path("points.csv")
		flags := []string{"--cache", cache, "--method", "differential-evolution", "--budget", "40"}
		first, _, _ := b.solve("crashy", flags...)
		paid := b.calls()
		whole, _ := os.ReadFile(cache)
		failures := bytes.Count(whole, []byte(",,,failed: exit status 3\n"))
		if !bytes.HasPrefix(whole, []byte("x,y,cost,load,status")) || bytes.Count(whole, []byte("\n")) != 1+len(paid) || failures == 0 {
			b.Fatalf("%d calls gave\n%s", len(paid), whole)
		}
		again := func(what string, want int, more ...string) {
			r, _, stderr := b.solve("crashy", append(flags, more...)...)
			if calls := b.calls(); len(calls) != want || !slices.Equal(r.X, first.X) {
				b.Errorf("%s: %d calls, want %d; %v, want %v; %s", what, len(calls), want, r.X, first.X, stderr)
			}
		}
		again("a second run", 0, "--jobs", "5")
		lastRow := bytes.LastIndexByte(whole[:len(whole)-1], '\n') + 1
		os.WriteFile(cache, whole[:lastRow+30], 0o600)
		again("after a kill", 1)
		if mended, _ := os.ReadFile(cache); !bytes.Equal(mended, whole) {
			b.Errorf("mended to\n%s", mended)
		}
		again("retrying", failures, "--retry-failed")

		link := "#" + url.Values{"problem": {modelProblem}, "points": {string(whole)}}.Encode()
		var drawn result.Result
		_, stdout, stderr := downhill(b.T, "", "solve", strings.ReplaceAll(link, "+", "%20"), "--json")
		if json.Unmarshal([]byte(stdout), &drawn); drawn.F != first.F || drawn.Evaluations != len(paid) || b.calls() != nil {
			b.Errorf("a scene with the cache as its points gave %s%s", stdout, stderr)
		}

		before, _ := os.ReadFile(cache)
		for _, other := range []string{strings.ReplaceAll(modelProblem, "load", "mass"), strings.Replace(modelProblem, "minimize", "maximize", 1)} {
			status, _, stderr := downhill(b.T, other, "solve", "-", "--run", b.command("sound"), "--cache", cache)
			if after, _ := os.ReadFile(cache); status != 2 || !strings.Contains(stderr, "name another file") || !bytes.Equal(before, after) || b.calls() != nil {
				b.Errorf("status %d, %s", status, stderr)
			}
		}
		if _, _, stderr := b.solve("sound", flags...); !strings.Contains(stderr, "another command") {
			b.Errorf("no warning in %s", stderr)
		}
	})

	for behaviour, want := range map[string]string{"broken": "no licence for the solver", "chatty": "but printed:\n    iteration 1", "flood": "more than 1048576 bytes"} {
		test("a program that is "+behaviour, func(b bench) {
			flags := []string{"--cache", b.path("points.csv")}
			if _, status, stderr := b.solve(behaviour, flags...); status != 2 || !strings.Contains(stderr, want) || len(b.calls()) != 10 {
				b.Errorf("status %d, %s", status, stderr)
			}
			if _, status, stderr := b.solve(behaviour, flags...); status != 2 || !strings.Contains(stderr, "--retry-failed") || b.calls() != nil {
				b.Errorf("from the cache: status %d, %s", status, stderr)
			}
		})
	}

	test("a timeout", func(b bench) {
		if _, status, stderr := b.solve("asleep", "--timeout", "20ms", "--budget", "2"); status != 2 || !strings.Contains(stderr, "timeout after 20ms") {
			b.Errorf("status %d, %s", status, stderr)
		}
	})

	// A timeout stops a program in the same way, but no test could be sure that the children had started by then.
	test("an interrupt kills the children and prints the best so far", func(b bench) {
		opened := b.pipe()
		ctx, interrupt := context.WithCancel(b.Context())
		ended := make(chan error)
		go func() {
			pipe := <-opened
			defer pipe.Close()
			io.ReadFull(pipe, make([]byte, 2)) // a byte from each child
			interrupt()
			_, err := io.ReadAll(pipe)
			ended <- err
		}()
		var out strings.Builder
		status := run(ctx, []string{"solve", "-", "--run", b.command("hanging"), "--method", "nelder-mead", "--start", "0,0", "--cache", b.path("points.csv")}, strings.NewReader(modelProblem), &out, io.Discard)
		cache, _ := os.ReadFile(b.path("points.csv"))
		if err := <-ended; err != nil || status != 0 || !strings.Contains(out.String(), "cancelled") || !bytes.HasSuffix(cache, []byte(")\n0,0,2,0,ok\n")) {
			b.Errorf("status %d, %v\n%s\n%s", status, err, &out, cache)
		}
	})

	test("refusals", func(b bench) {
		run := b.command("sound")
		for want, args := range map[string][]string{
			"only the command can run":     {modelProblem},
			"line 2, column 9":             {"#problem=var%20x%0Aoutputs%20cost%0Aminimize%20cost&run=touch"},
			"name what the program prints": {"rosenbrock", "--run", run},
			`did you mean "load"`:          {modelProblem + "\nlod >= 0", "--run", run},
			"--jobs is for a program":      {"rosenbrock", "--jobs", "2"},
			"needs --cache":                {modelProblem, "--run", run, "--retry-failed"},
			"never closed":                 {modelProblem, "--run", "'" + run},
			"names no program":             {modelProblem, "--run", " "},
			"cannot run":                   {modelProblem, "--run", b.path("missing")},
			"points' files":                {modelProblem, "--run", run, "--shared-dir", b.path("missing")},
			"ordinary file":                {modelProblem, "--run", run, "--cache", b.folder},
			"fractions for its integers":   {modelProblem, "--run", run, "--method", "branch-and-bound"},
			"needs formulas":               {modelProblem, "--run", run, "--method", "interval"},
		} {
			if status, _, stderr := downhill(b.T, "", append([]string{"solve"}, args...)...); status != 2 || !strings.Contains(stderr, want) || b.calls() != nil {
				b.Errorf("want %q, got status %d and %s", want, status, stderr)
			}
		}
	})
}

func TestTheSolverOfThePageCannotStartAProcess(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "../../wasm")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if out, err := list.Output(); err != nil || bytes.Contains(out, []byte("os/exec")) || !bytes.Contains(out, []byte("internal/search")) {
		t.Errorf("%v: %s", err, out)
	}
}
