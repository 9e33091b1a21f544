package engine

import (
	"reflect"
	"strings"
)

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
