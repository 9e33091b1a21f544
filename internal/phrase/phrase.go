// Package phrase fills in messages, with the few of fmt's verbs that they use: %v, %s, %d, %g and %q, and an index as in %[1]s.
//
// The solver does without fmt, because that brings os and time with it: a tenth of all that a first view may download.
package phrase

import (
	"errors"
	"reflect"
	"strconv"
	"strings"
)

// Sprintf is like [fmt.Sprintf].
func Sprintf(format string, args ...any) string {
	out := make([]byte, 0, 2*len(format))
	for next := 0; ; next++ {
		before, after, found := strings.Cut(format, "%")
		if out = append(out, before...); !found || after == "" {
			return string(out)
		}
		if len(after) > 3 && after[0] == '[' {
			next, after = int(after[1]-'1'), after[3:]
		}
		switch format = after[1:]; {
		case after[0] == '%':
			out, next = append(out, '%'), next-1
		case next >= len(args):
			out = append(out, "%!(MISSING)"...)
		case after[0] == 'q':
			out = strconv.AppendQuote(out, Sprint(args[next]))
		default:
			out = append(out, Sprint(args[next])...)
		}
	}
}

// Errorf is like [fmt.Errorf], but wraps nothing.
func Errorf(format string, args ...any) error { return errors.New(Sprintf(format, args...)) }

// Sprint writes an error, a value with a String method, a string or a number.
func Sprint(value any) string {
	switch value := value.(type) {
	case error:
		return value.Error()
	case interface{ String() string }:
		return value.String()
	}
	switch v := reflect.ValueOf(value); {
	case v.Kind() == reflect.String:
		return v.String()
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
	}
	return "%!(UNKNOWN)"
}
