package formula

// NodeKind says what a node of the tree is.
type NodeKind uint8

// The kinds of node. Chains are flat, so that a long sum is not a deep tree.
const (
	Number     NodeKind = iota // Value, written as Text
	Name                       // Text
	Index                      // Text[Args[0]]
	Negation                   // -Args[0]
	Sum                        // Args joined by Ops: + and -
	Product                    // Args joined by Ops: *, / and "" for factors side by side
	Power                      // Args[0]^Args[1]
	Call                       // the function Text of Args
	Comparison                 // Args joined by Ops: <, <=, >, >=, = and !=
)

// Node is an expression as it was written.
type Node struct {
	Span // of its first token
	// Extent covers all of it, with any brackets round it.
	Extent
	Kind  NodeKind
	Text  string
	Value float64
	Args  []*Node
	Ops   []string // Ops[i] stands between Args[i] and Args[i+1]
	// Signs has the places of the Ops of a Sum or a Comparison, and of the name of an Index.
	Signs []Extent
}

// Walk visits the node and all under it, each with the one above it.
func (n *Node) Walk(visit func(node, parent *Node)) { n.walk(nil, visit) }

func (n *Node) walk(parent *Node, visit func(node, parent *Node)) {
	visit(n, parent)
	for _, arg := range n.Args {
		arg.walk(n, visit)
	}
}
