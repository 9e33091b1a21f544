//go:build site

package main

import _ "embed"

// ./build.sh package supplies the file.
//
//go:embed site.zip
var siteZip string

func init() { packedSite = siteZip }
