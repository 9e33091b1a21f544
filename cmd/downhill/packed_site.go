package main

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing/fstest"
)

// packedSite is the site's zip in a command from ./build.sh package, and is empty in any other.
var packedSite string

// unpackSite puts a zip's files in memory, each beside its .gz twin.
func unpackSite(packed string) (fs.FS, error) {
	archive, err := zip.NewReader(strings.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, fmt.Errorf("the site inside this command is damaged: %w", err)
	}
	files := fstest.MapFS{}
	for _, file := range archive.File {
		plain, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			return nil, fmt.Errorf("the site inside this command is damaged: %w", err)
		}
		files[file.Name] = &fstest.MapFile{Data: plain, ModTime: file.Modified}
		if twin, ok := asGzip(file); ok {
			files[file.Name+".gz"] = &fstest.MapFile{Data: twin, ModTime: file.Modified}
		}
	}
	return files, nil
}

// asGzip compresses nothing: a zip's entry and a gzip file (RFC 1952) wrap the same deflated bytes and checksum.
func asGzip(file *zip.File) (twin []byte, ok bool) {
	deflated, err := file.OpenRaw()
	if err != nil || file.Method != zip.Deflate {
		return nil, false
	}
	const header = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff" // deflated, with no name, time or system
	body := bytes.NewBufferString(header)
	if _, err := io.Copy(body, deflated); err != nil {
		return nil, false
	}
	twin = binary.LittleEndian.AppendUint32(body.Bytes(), file.CRC32)
	return binary.LittleEndian.AppendUint32(twin, uint32(file.UncompressedSize64)), true
}
