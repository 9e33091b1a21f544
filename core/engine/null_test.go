package engine

import (
	"reflect"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/analysis/study"
	"github.com/downhill-playground/downhill/core/internal/scene"
)

func TestNoListReachesThePageAsNull(t *testing.T) {
	c := &client{T: t}
	for _, settings := range []scene.Settings{
		{"problem": "x + y"},
		{"problem": "ln(-1 - x^2)"},
		{"problem": "x; x^2 <= 1; 2x >= 3", "method": "sqp,auto"},
		{"problem": "maximize x; x <= 3", "method": "linear-simplex"},
		{"problem": "maximize x + y; 2x + 2y = 7; x, y integer", "method": "branch-and-bound"},
		{"problem": "minimize x; minimize -x; x^2 <= -1"},
		{"problem": "y = a", "data": "x,y\n1,2\n2,3"},
	} {
		settings["budget"] = "60"
		replies := []any{ask[plan](c, "plan", settings, nil), ask[study.Race](c, "judge", settings, nil), ask[outcome](c, "run", settings, nil), c.steps(0)}
		for _, reply := range replies {
			if paths := nullLists(reflect.ValueOf(reply), reflect.TypeOf(reply).String()); paths != nil {
				t.Errorf("%v: %v", settings, paths)
			}
		}
	}
}

// nullLists names the lists of a decoded message that were sent as null. The page's types say that a list is always there.
func nullLists(v reflect.Value, path string) (paths []string) {
	switch v.Kind() {
	case reflect.Pointer:
		return nullLists(v.Elem(), path)
	case reflect.Slice:
		if v.IsNil() {
			return []string{path}
		}
		for i := 0; i < v.Len() && paths == nil; i++ {
			paths = nullLists(v.Index(i), path+"[]")
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			tag := field.Tag.Get("json")
			if left := tag == "-" || strings.Contains(tag, ",omit") && value.IsZero(); field.IsExported() && !left {
				paths = append(paths, nullLists(value, path+"."+field.Name)...)
			}
		}
	}
	return paths
}
