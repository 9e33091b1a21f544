package problem

import "strings"

var (
	relations = strings.NewReplacer("<=", " ≤ ", ">=", " ≥ ", "==", " = ", "=", " = ", "≤", " ≤ ", "≥", " ≥ ", "-", "−")
	powers    = raising()
)

// raising raises a square or a cube, where the exponent is that digit alone.
func raising() *strings.Replacer {
	var pairs []string
	for _, next := range " +−)*/" {
		pairs = append(pairs, "^2"+string(next), "²"+string(next), "^3"+string(next), "³"+string(next))
	}
	return strings.NewReplacer(pairs...)
}

// Caption is the title with the signs that a figure would have.
func (w Wording) Caption() string {
	w.Text = strings.Join(strings.Fields(powers.Replace(relations.Replace(w.Text)+" ")), " ")
	return w.Title()
}
