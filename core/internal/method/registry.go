// Package method is the registry of the methods. Each family lives in a package below it.
package method

import (
	"fmt"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/language/spelling"
	"github.com/downhill-playground/downhill/core/internal/method/asynchronous"
	"github.com/downhill-playground/downhill/core/internal/method/auto"
	"github.com/downhill-playground/downhill/core/internal/method/direct"
	"github.com/downhill-playground/downhill/core/internal/method/exact"
	"github.com/downhill-playground/downhill/core/internal/method/fitting"
	"github.com/downhill-playground/downhill/core/internal/method/gradient"
	"github.com/downhill-playground/downhill/core/internal/method/hybrid"
	"github.com/downhill-playground/downhill/core/internal/method/infill"
	"github.com/downhill-playground/downhill/core/internal/method/interval"
	"github.com/downhill-playground/downhill/core/internal/method/levelset"
	"github.com/downhill-playground/downhill/core/internal/method/line"
	"github.com/downhill-playground/downhill/core/internal/method/mapping"
	"github.com/downhill-playground/downhill/core/internal/method/modelbased"
	"github.com/downhill-playground/downhill/core/internal/method/pareto"
	"github.com/downhill-playground/downhill/core/internal/method/penalty"
	"github.com/downhill-playground/downhill/core/internal/method/poll"
	"github.com/downhill-playground/downhill/core/internal/method/population"
	"github.com/downhill-playground/downhill/core/internal/method/sampling"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// All lists the methods in the order of the picker. The caller must not change them.
func All() []*search.Method { return all }

var all = slices.Concat(local, global, pareto.Methods, parallel, mapping.Methods, []*search.Method{exact.LinearSimplex, exact.BranchAndBound, gradient.BHHH})

var (
	simplex   = penalty.Around(direct.NelderMead, penalty.Rank)
	evolution = repairing(population.DifferentialEvolution)
	prover    = interval.Parts{SQP: gradient.SQP, Simplex: simplex}.Method()
)

var local = hybrid.Locals{
	simplex,
	penalty.Around(direct.HookeJeeves, penalty.Rank),
	penalty.Around(direct.RegularSimplex, penalty.Rank),
	penalty.Around(direct.Coordinate, penalty.Rank),
	penalty.Around(direct.Powell, penalty.Rank),
	ranking(direct.BoxComplex),
	penalty.Around(poll.PatternSearch, penalty.Rank, penalty.Filter),
	penalty.Around(poll.MADS, penalty.Rank, penalty.Filter),
	penalty.Around(modelbased.ImplicitFiltering),
	penalty.Around(modelbased.ModelTrustRegion),
	penalty.Around(gradient.SteepestDescent),
	penalty.Around(gradient.Momentum),
	penalty.Around(gradient.Adam),
	penalty.Around(gradient.Newton),
	fitting.Into(penalty.Around(gradient.Marquardt)),
	penalty.Around(gradient.ConjugateGradient),
	penalty.Around(gradient.QuasiNewton),
	penalty.Around(gradient.TrustRegion),
	gradient.SQP,
	ranking(line.GoldenSection),
}

var global = []*search.Method{
	local.Polished(levelset.Method),
	local.Polished(ranking(sampling.Random)),
	local.Polished(penalty.Around(sampling.Grid, penalty.Rank)),
	local.Polished(penalty.Around(sampling.Direct, penalty.Rank)),
	local.Polished(ranking(sampling.Annealing)),
	local.Multistart(),
	pareto.Into(auto.Parts{SQP: gradient.SQP, QuasiNewton: gradient.QuasiNewton, Simplex: simplex, Evolution: evolution, CMA: ranking(population.CMA), Branch: exact.BranchAndBound, Prover: prover, Divide: sampling.Direct}.Method()),
	local.Polished(repairing(population.Genetic)),
	local.Polished(evolution),
	local.Polished(repairing(population.ParticleSwarm)),
	local.Polished(repairing(population.EvolutionStrategy)),
	local.Polished(ranking(population.CMA)),
	local.Polished(ranking(population.EDA)),
	local.Polished(penalty.Around(population.Harmony, penalty.Rank)),
	local.Polished(ranking(population.Firefly)),
	local.Polished(ranking(population.Cuckoo)),
	local.Polished(ranking(population.Walk)),
	local.Polished(ranking(population.Immune)),
	local.Polished(penalty.Around(infill.Improvement, penalty.Rank)),
	local.Polished(penalty.Around(infill.Management, penalty.Rank)),
	prover,
}

var parallel = []*search.Method{
	penalty.Around(asynchronous.APPS, penalty.Rank),
	penalty.Around(asynchronous.TGP, penalty.Rank),
	penalty.Around(asynchronous.EAGLS, penalty.Rank),
}

// ranking gives constraints to a method that only compares points, and by default lets it rank them.
// That would stall one that moves only along the axes.
func ranking(m *search.Method) *search.Method {
	return penalty.Preferring(penalty.Rank, penalty.Around(m, penalty.Rank))
}

// repairing is ranking for a population that can also repair its infeasible members.
func repairing(m *search.Method) *search.Method {
	return penalty.Preferring(penalty.Rank, penalty.Around(m, penalty.Rank, penalty.Lamarckian, penalty.Baldwinian))
}

// Find returns the method with an id. Found by an alias, it goes by that alias in results and link keys.
func Find(id string) (*search.Method, error) {
	var ids []string
	for _, m := range All() {
		if m.ID == id {
			return m, nil
		}
		if slices.Contains(m.Aliases, id) {
			alias := *m
			if alias.ID = id; id == fitting.ID {
				alias.Name = "Levenberg-Marquardt"
			}
			return &alias, nil
		}
		ids = append(ids, m.ID)
	}
	return nil, fmt.Errorf("unknown method %s%s", spelling.Quote(id), spelling.Hint(id, ids))
}

// Auto is the id of the automatic solver.
const Auto = "auto"

// Instead returns what to suggest in place of a method that cannot take a problem: the next of its family that can, or else the default.
// For several objectives it lists all that take them.
func Instead(m *search.Method, p *problem.Problem) string {
	if p.Several() {
		var ids []string
		for _, other := range pareto.Methods {
			ids = append(ids, other.ID)
		}
		return strings.Join(ids, ", ") + " or " + Auto
	}
	for _, other := range all[slices.Index(all, m)+1:] {
		if other.Family == m.Family && other.Refuses(p) == nil {
			return other.ID
		}
	}
	return For(p).ID
}

// For returns the first method that can take a problem, which is what a link without one shows.
// For a fit it is Levenberg-Marquardt, or else the automatic solver.
func For(p *problem.Problem) *search.Method {
	if p.Several() {
		return pareto.NSGA
	}
	if p.Fit != nil {
		id := Auto
		if fitting.Suits(p) {
			id = fitting.ID
		}
		m, _ := Find(id)
		return m
	}
	for _, m := range All() {
		if m.Refuses(p) == nil {
			return m
		}
	}
	panic("method: level-set takes every problem")
}
