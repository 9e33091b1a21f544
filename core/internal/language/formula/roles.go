package formula

import (
	"cmp"
	"slices"
)

// Part is what a parameter does where it first meets the data.
type Part int

// The parts, with an example of each in which p is the parameter.
const (
	Unknown  Part = iota
	Shift         // x − p, or x < p
	Scale         // exp(p·x), or x/p
	Wave          // sin(p·x)
	Exponent      // x^p
	Base          // p^x
	Period        // mod(x, p), or floor(p·x)
)

// Role says where a parameter that is not linear meets the data, so that a value for it can be read off the data.
type Role struct {
	Parameter int
	Part      Part
	// The two operands of the meeting: Own has the parameter and no column, and Data has a column.
	Own, Data Output
	// Sign is for a shift: the meeting changes sign where Own = Sign·Data.
	Sign float64
	// Singular is set for a shift whose result is divided by, or has its root or logarithm taken, and so seldom crosses zero.
	Singular bool
	// Product is the meeting with all its other factors. For a wave it is the whole angle, and for a period the count of cycles.
	Product Output
	// Partner is what the product is added to, or for a term of the whole model, the left side. It may be NoOutput.
	Partner Output
	// Follows and Offsets say how the parameter makes up for a change in Data, as a does for b in a − b·x or in
	// 1 + a·exp(b·x). It keeps its product with Data if Follows is set, and else moves by Offsets times as much.
	Follows bool
	Offsets float64
}

// meeting is a vertex at which one operand has a parameter and no column, and the other has a column.
type meeting struct {
	Role
	at, own, data Ref
	rank          int // how much it says about the parameter
}

// The ranks of meetings. One is added where the parameter is a plain factor.
const (
	rankFactor   = 0 // it only scales some other function of the data
	rankArgument = 2
	rankWave     = 4
)

// roles gives each free parameter that is not solved for its most telling meeting, and as far as it can, one of its own.
func (a *anatomy) roles(linear, solved []int) (roles []Role) {
	needed := a.reach([]Ref{a.right})
	user := make([]Ref, len(needed)) // the first vertex that uses each, or 0
	for ref, v := range slices.Backward(a.vertices[:len(needed)]) {
		if needed[ref] && v.op > opInput {
			user[v.a], user[v.b], user[v.c] = Ref(ref), Ref(ref), Ref(ref)
		}
	}
	onLinear := func(ref Ref) bool {
		return slices.ContainsFunc(linear, func(i int) bool { return a.depends(ref, a.inputs[i]) })
	}
	var all, chosen []meeting
	for i, freedom := range a.freedoms {
		if freedom == Held || slices.Contains(solved, i) {
			continue
		}
		for ref := range needed {
			if needed[ref] && !onLinear(Ref(ref)) {
				if m, ok := a.meet(i, Ref(ref), user, onLinear); ok {
					all = append(all, m)
				}
			}
		}
		all = append(all, meeting{Role: Role{Parameter: i}, rank: -1})
	}
	slices.SortStableFunc(all, func(p, q meeting) int { return cmp.Compare(q.rank, p.rank) })
	for _, shared := range []bool{false, true} {
		for _, m := range all {
			clash := func(other meeting) bool { return other.Parameter == m.Parameter || !shared && other.at == m.at }
			if (shared || m.Part != Unknown) && !slices.ContainsFunc(chosen, clash) {
				chosen = append(chosen, m)
			}
		}
	}
	// What is inside comes first, but a frequency does not depend on a shift, and other parameters may be relative to it.
	order := func(m meeting) Ref {
		if m.Part == Wave || m.Part == Period {
			return 1
		}
		return m.at
	}
	slices.SortStableFunc(chosen, func(p, q meeting) int { return cmp.Compare(order(p), order(q)) })
	for _, m := range chosen {
		roles = append(roles, m.Role)
	}
	return roles
}

// meet reads a vertex as a meeting of parameter i with the data, if it is one.
func (a *anatomy) meet(i int, at Ref, user []Ref, onLinear func(Ref) bool) (m meeting, ok bool) {
	v, parameter := a.vertices[at], a.inputs[i]
	m = meeting{Role: Role{Parameter: i, Product: NoOutput, Partner: NoOutput}, at: at, own: v.a, data: v.b, rank: rankArgument}
	if v.op <= opInput {
		return m, false
	}
	if a.onData(m.own) {
		m.own, m.data = m.data, m.own
	}
	if !a.depends(m.own, parameter) || a.onData(m.own) || !a.onData(m.data) {
		return m, false
	}
	m.Own, m.Data = a.output(m.own), a.output(m.data)
	slope, rest, affine := a.split(m.own, parameter)
	inner := a.vertices[m.data]
	switch v.op {
	case opAdd, opSub, opLess, opAtMost, opMin, opMax:
		if m.Part, m.Sign = Shift, 1; v.op == opAdd {
			m.Sign = -1
		}
		top := a.climb(at, user, false)
		above := a.vertices[user[top]]
		m.Singular = above.op == opDiv && above.b == top || above.op == opPow && above.a == top || slices.Contains([]opcode{opLn, opLog10, opLog2, opSqrt}, above.op)
		straight := slices.Contains([]opcode{opAdd, opSub, opMul, opDiv, opNeg}, inner.op) && (inner.a != inner.b || inner.op == opNeg)
		if by, fixed := a.Constant(slope); affine && fixed && by != 0 && straight && a.onParameter(m.data) {
			m.Offsets = m.Sign / by
		}
	case opMul, opDiv, opAtan2:
		m.Follows = v.op == opMul && affine && rest == a.zero && (inner.op == opExp || inner.op == opPow) && a.onParameter(m.data)
		a.scale(&m, user, onLinear)
	case opPow:
		if m.Part = Exponent; m.own == v.a {
			m.Part = Base
		}
	default:
		return m, false
	}
	if a.plainFactor(m.own, parameter) {
		m.rank++
	}
	return m, true
}

// scale follows a product up to what it is for.
func (a *anatomy) scale(m *meeting, user []Ref, onLinear func(Ref) bool) {
	product, angle := a.climb(m.at, user, false), a.climb(m.at, user, true)
	m.Part, m.Product = Scale, a.output(product)
	above, meets := a.vertices[user[product]], a.vertices[m.at]
	switch op := a.vertices[user[angle]].op; {
	case angle == a.right || onLinear(angle):
		if m.rank = rankFactor; !onLinear(product) {
			m.Partner = a.output(a.left)
		} else {
			m.Product = a.output(m.at)
		}
	case (op == opSin || op == opCos || op == opTan) && (meets.op == opMul || meets.a == m.data):
		m.Part, m.Product, m.rank = Wave, a.output(angle), rankWave
	case op == opFloor && (meets.op == opMul || meets.a == m.data):
		m.Part, m.Product, m.rank = Period, a.output(angle), rankWave
	case above.op == opAdd || above.op == opSub:
		partner := above.a + above.b - product
		if a.onData(partner) || !a.onParameter(partner) {
			m.Partner = a.output(partner)
		}
	case above.op == opDiv || above.op == opMul && above.a != above.b:
		m.rank = rankFactor
	}
}

// climb returns the highest vertex that is a multiple of one, by factors without a column, and if asked, plus other terms.
func (a *anatomy) climb(from Ref, user []Ref, throughSums bool) Ref {
	for from != a.right {
		v := a.vertices[user[from]]
		other := v.a + v.b - from
		multiple := v.op == opNeg || (v.op == opMul || v.op == opDiv && v.a == from) && !a.onData(other)
		if !multiple && !(throughSums && (v.op == opAdd || v.op == opSub)) {
			break
		}
		from = user[from]
	}
	return from
}

// plainFactor reports whether an expression varies as a power of a parameter.
func (a *anatomy) plainFactor(expression, parameter Ref) bool {
	for ref, needed := range a.reach([]Ref{expression}) {
		if needed && a.depends(Ref(ref), parameter) && !slices.Contains([]opcode{opInput, opMul, opDiv, opNeg, opSqrt}, a.vertices[ref].op) {
			return false
		}
	}
	return true
}
