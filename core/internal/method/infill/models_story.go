package infill

import (
	"github.com/downhill-playground/downhill/core/internal/numeric/surrogate"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// anatomy draws what a model is made of, and says so. at is the place that the step is about.
func (m *modeller) anatomy(at []float64) (shapes []search.Shape, text string) {
	switch model := m.model; model.Kind {
	case surrogate.Neural:
		if ridges := model.Ridges(); ridges != nil {
			return []search.Shape{search.Segments("ridges", search.Guide, ridges).Tinted(search.Second)}, " Each straight line is where one unit of the network switches on."
		}
	case surrogate.SupportVectors:
		epsilon, support := model.Tube()
		var places [][]float64
		for _, k := range support {
			places = append(places, model.X[k])
		}
		return []search.Shape{search.Dots("support", search.Trial, places).Tinted(search.Second).SetAside().Still()},
			m.run.Say(" Misses within the tube ε = %v are free, so only the %v ringed samples support it.", epsilon, len(support))
	case surrogate.Moving:
		return []search.Shape{search.Region("bandwidth", search.Guide, at, model.Scale, model.Bandwidth()).Tinted(search.Second).Labelled("weight 1/e").SetAside()},
			" Its value at any place comes mostly from the samples within a disc like the one drawn."
	}
	return nil, ""
}
