package problem

import (
	"math"
	"strconv"
	"strings"
)

// The last cell of a cache's row says how the evaluation went. A failure's cause follows its status.
const (
	StatusOK     = "ok"
	StatusFailed = "failed: "
)

// StatusColumn begins the last heading of a cache.
const StatusColumn = "status"

// Cells splits a line of a cache. No cell has a comma in it, but a spreadsheet may have added quotes.
func Cells(line string) []string {
	cells := strings.Split(line, ",")
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, "\ufeff\" \r\n")
	}
	return cells
}

// ReadRow reads a cache's row: a point with its outputs, or else with the cause of its failure. x is nil if it is no such row.
func ReadRow(cells []string, variables, count int) (x, outputs []float64, failure string) {
	if len(cells) != variables+count+1 {
		return nil, nil, ""
	}
	status, numbers := cells[len(cells)-1], cells[:len(cells)-1]
	failure, failed := strings.CutPrefix(status, StatusFailed)
	if failed {
		numbers = numbers[:variables]
	} else if status != StatusOK {
		return nil, nil, ""
	}
	for _, text := range numbers {
		value, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(value) {
			return nil, nil, ""
		}
		x = append(x, value)
	}
	if failed {
		return x, nil, failure
	}
	return x[:variables], x[variables:], ""
}
