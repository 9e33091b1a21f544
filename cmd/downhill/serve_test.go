package main

import (
	"archive/zip"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/cmd/downhill/internal/site"
)

func TestServeWithoutASiteSaysHowToGetOne(t *testing.T) {
	t.Chdir(t.TempDir())
	if status, _, stderr := downhill(t, "", "serve"); status != 2 || !strings.Contains(stderr, "./build.sh package") {
		t.Errorf("status %d: %s", status, stderr)
	}
}

func TestAPackedSiteIsServedCompressed(t *testing.T) {
	page := strings.Repeat("<p>Downhill</p>", 100)
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	entry, _ := archive.Create("lessons/index.html")
	io.WriteString(entry, page)
	archive.Close()
	files, err := unpackSite(packed.String())
	if err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(site.Handler(files))
	defer server.Close()
	response, err := http.Get(server.URL + "/lessons")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, err := io.ReadAll(response.Body); err != nil || string(body) != page || !response.Uncompressed {
		t.Errorf("gzipped: %v, error: %v, body: %.40q", response.Uncompressed, err, body)
	}
}
