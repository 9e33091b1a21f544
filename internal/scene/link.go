package scene

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/downhill-playground/downhill/internal/spelling"
)

// The most bytes in a link, and in a scene file, which can hold the largest table with its line ends spelled out.
const (
	MaxLink = 1 << 20
	MaxFile = 48 << 20
)

// ParseLink reads the settings after a link's #. web/src/scene/link.ts does
// the same for the page, and both are tested on testdata/links.
func ParseLink(link string) (Settings, error) {
	if len(link) > MaxLink {
		return nil, fmt.Errorf("the link has %d bytes, and the limit is %d", len(link), MaxLink)
	}
	if _, fragment, found := strings.Cut(link, "#"); found {
		link = fragment
	}
	settings := Settings{}
	for pair := range strings.SplitSeq(strings.TrimSpace(link), "&") {
		if pair == "" {
			continue
		}
		key, value, _ := strings.Cut(pair, "=")
		settings[unescape(key)] = unescape(value)
	}
	return settings, nil
}

// unescape keeps a plus sign, since people write x^2+y^2 by hand. Form encoders
// write a space as a plus, and give themselves away by %2B or by a plus after a keyword.
func unescape(text string) string {
	lower := strings.ToLower(text)
	for _, sign := range []string{"%2b", "var+", "let+", "imize+", "subject+"} {
		if strings.Contains(lower, sign) {
			text = strings.ReplaceAll(text, "+", " ")
		}
	}
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

// fileFormat marks a scene file.
const fileFormat = "downhill-scene"

// ParseFile reads a scene file.
func ParseFile(data []byte) (Settings, error) {
	if len(data) > MaxFile {
		return nil, fmt.Errorf("the scene file is larger than the limit of %d bytes", MaxFile)
	}
	var file struct {
		Format   string
		Version  json.Number
		Settings map[string]any
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&file); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fmt.Errorf("line %d of the scene file: %w", 1+strings.Count(text[:syntax.Offset-1], "\n"), err)
		}
		return nil, errors.New("this is not a whole Downhill scene file")
	}
	if file.Format != fileFormat || file.Settings == nil {
		return nil, fmt.Errorf(`this is not a Downhill scene file: it needs "format": %q and "settings"`, fileFormat)
	}
	settings := Settings{}
	if file.Version != "" {
		settings["v"] = file.Version.String()
	}
	for key, value := range file.Settings {
		switch value.(type) {
		case string, json.Number, bool:
			settings[key] = fmt.Sprint(value)
		default:
			return nil, fmt.Errorf("the setting %s must be text, as in a link", spelling.Quote(key))
		}
	}
	return settings, nil
}
