package tidy

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// readRegion reads the constraints that are written as a set, under the word min, or as a bare interval after the formula.
func (t *tidier) readRegion(s statement) []statement {
	if k := s.find("_"); k >= 0 && s.at(k+1).Is("{") && s.closer(k+1) > 0 { // \min_{x \ge 0}, or \underset{x \ge 0}{\min}
		end := s.closer(k + 1)
		if under := s.line[k+2 : end]; fits(s.at(k-1), anySense) || fits(s.at(end+1), anySense) {
			all := one(s.with(s.line[:k], s.line[end+1:]))
			if under.has(relations + "|in") {
				all = append(all, s.with(under))
			}
			return all
		}
	}
	open := s.opener()
	if open < 0 {
		return one(s)
	}
	before, inside := s.line[:open], s.line[open+1:len(s.line)-1]
	switch {
	case s.line[open].Is("[") && before.is("minimize|maximize|nminimize|nmaximize") && len(inside.split(",")) == 2 && !s.spaced(open): // Mathematica's
		sense := "minimize"
		if before.is("maximize|nmaximize") {
			sense = "maximize"
		}
		problem := inside.split(",")[0]
		if problem.at(0).Is("{") {
			problem = problem.unwrapped()
		}
		return one(s.with(spell(before[0], sense), problem))
	case s.line[open].Is("[") && before.last().Is(",") && len(inside.split(",")) == 2 && (headLength(before) > 2 || fits(before[0], senses)) && !before.has("in|"+inequalities):
		return one(s.with(before[:open-1], spell(s.line[open], "on"), s.line[open:]))
	case !s.line[open].Is("{") || !inside.has(relations) || before.last().Is("_", "^"):
		return one(s)
	}
	// D = {(x, y) | x >= 0, y >= 0}
	if bar := slices.IndexFunc(inside, func(token formula.Token) bool { return token.Is("|", ":") }); bar > 0 {
		element := inside[:bar]
		if in := element.find("in"); in > 0 && element[in:].is("in ℝ|R ^? (|{? NUMBER? )|}?") {
			element = element[:in]
		}
		if element.unwrapped().isNameList() {
			inside = inside[bar+1:]
		}
	}
	if before.match(open-2, "NAME =") > 0 && t.count[before[open-2].Text] == 1 {
		before = before[:open-2]
	} else if before.last().Is("=", "in") {
		return one(s)
	}
	return one(s.with(before, inside))
}
