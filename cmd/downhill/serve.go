package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/downhill-playground/downhill/cmd/downhill/internal/site"
)

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve [DIR]",
		Short: "Serve the site that is inside this command, or else the one in dist",
		Args:  cobra.MaximumNArgs(1),
	}
	port := cmd.Flags().Int("port", 8080, "the port; 0 picks a free one")
	host := cmd.Flags().String("host", "127.0.0.1", "the address to listen on; 0.0.0.0 lets other machines in")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		files, name, err := siteToServe(args)
		if err != nil {
			return err
		}
		listener, err := net.Listen("tcp", net.JoinHostPort(*host, strconv.Itoa(*port)))
		if err != nil {
			return fmt.Errorf("%w; try another port", err)
		}
		fmt.Fprintf(cmd.OutOrStdout(), "Serving %s at http://%s/\n", name, listener.Addr())
		server := &http.Server{Handler: site.Handler(files), ReadHeaderTimeout: 10 * time.Second}
		context.AfterFunc(cmd.Context(), func() { server.Close() })
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	}
	return cmd
}

// siteToServe returns the site's files, and what to call them.
func siteToServe(args []string) (files fs.FS, name string, err error) {
	switch {
	case len(args) == 1 && isFolder(args[0]):
		return confined(args[0]), args[0], nil
	case len(args) == 1:
		return nil, "", fmt.Errorf("%s is not a folder; name the folder that holds the site's index.html", args[0])
	case packedSite != "":
		files, err = unpackSite(packedSite)
		return files, "Downhill", err
	case isFolder("dist"):
		return confined("dist"), "dist", nil
	}
	return nil, "", errors.New(noSite)
}

const noSite = `there is no site to serve: go install and go build leave it out, and there is no folder dist here.
In a checkout of Downhill, with Go and Node:
  ./build.sh serve         builds the site and serves it
  ./build.sh package here  writes a downhill command with the site inside it to release/
If you have the site's zip, unzip it and name the folder: downhill serve DIR`

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// confined is a folder whose symbolic links cannot lead out of it. It finds the
// folder anew for each file, so it survives a rebuild that replaces the folder.
type confined string

func (dir confined) Open(name string) (fs.File, error) {
	file, err := os.OpenInRoot(string(dir), name)
	if err != nil {
		return nil, err
	}
	return file, nil
}
