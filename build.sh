#!/usr/bin/env bash
# Builds, serves, tests and packages Downhill. Needs Go and Node, and installs the rest.
set -euo pipefail
cd "$(dirname "$0")"

# With -trimpath, compiled packages serve a copy of the source in another folder too, as in the tests of installing.
# Nothing here reads a debugger's tables, which take time to compile.
export GOFLAGS="-trimpath -gcflags=all=-dwarf=false ${GOFLAGS:-}"

usage() {
  cat <<USAGE
./build.sh               build the site in dist/
./build.sh serve [port]  build it, and serve it on this machine (port 8080)
./build.sh test          run the linters, the type check, and the Go, unit and browser tests
./build.sh test quick    a few of them, for the edit loop
./build.sh test all      those and the slow ones, such as installing each package, before a release
./build.sh test browsers the main paths in WebKit and Firefox
./build.sh bench [name]  measure speed beside the peers, or one of the benchmarks of docs/figures.md
./build.sh package       write the site's zip, the npm tarball, and the command with the site inside it, to release/
./build.sh package here  the same, with the command for this machine alone; or name systems, such as linux/arm64
USAGE
}

tool() { "node_modules/.bin/$1" "${@:2}"; }

install() {
  for command in go node npm; do
    command -v "$command" >/dev/null || { echo "build.sh: $command is not on the PATH; Downhill needs Go and Node" >&2; exit 1; }
  done
  if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
    npm ci --ignore-scripts --no-audit --no-fund >&2
    cp package-lock.json node_modules/.installed-lock.json
  fi
}

build() {
  install
  node web/build/build.js "$@"
}

command_line() { go build -o .cache/downhill ./cmd/downhill; }

can_use_apt() { [ "$(id -u)" = 0 ] && [ -f /etc/debian_version ] && ! grep -qi ubuntu /etc/os-release; }

apt_install() { DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" fonts-dejavu-core fonts-liberation >/dev/null; }

# Sets CHROMIUM to a browser. Left empty, it means Playwright's own.
find_chromium() {
  CHROMIUM=${CHROMIUM:-$(command -v chromium-headless-shell chromium chromium-browser google-chrome | head -n 1 || true)}
  if [ -z "$CHROMIUM" ] && can_use_apt; then
    apt-get update -qq
    # The shell builds no window for each test, which saves a fifth of the time.
    for CHROMIUM in chromium-headless-shell chromium; do
      apt_install "$CHROMIUM" && break
    done
    CHROMIUM=$(command -v "$CHROMIUM")
  fi
  [ -n "$CHROMIUM" ] || tool playwright install chromium
  export CHROMIUM
}

# Sets FIREFOX, and makes sure of WebKit's driver and of a virtual screen for both.
find_other_browsers() {
  local packages=(firefox-esr webkit2gtk-driver xvfb xauth dbus-x11 libgl1-mesa-dri libegl1 libgles2)
  found() {
    FIREFOX=${FIREFOX:-$(command -v firefox-esr firefox | head -n 1 || true)}
    [ -n "$FIREFOX" ] && hash WebKitWebDriver xvfb-run dbus-run-session 2>/dev/null
  }
  if ! found && can_use_apt; then
    apt-get update -qq
    apt_install "${packages[@]}"
  fi
  found || {
    cat >&2 <<MISSING
build.sh: these tests need Linux, with firefox (or its path in FIREFOX), WebKitWebDriver, xvfb-run and dbus-run-session.
On Debian:  sudo apt-get install ${packages[*]}
On macOS or Windows, run them as root in a Debian container that has Go and Node, where they install the rest.
MISSING
    exit 1
  }
  export FIREFOX
}

test_other_browsers() {
  find_other_browsers
  build
  command_line
  # A language that Intl refuses, which once left the page without charts.
  LC_ALL=C.UTF-8 exec xvfb-run -a -s '-screen 0 1600x1200x24' dbus-run-session \
    node_modules/.bin/playwright test --config web/tests/browsers/playwright.config.js "$@"
}

# Builds the command for each system, such as linux/amd64, with the site's zip inside it.
package_commands() {
  local zip name system file unfused module folder
  zip=$(echo release/downhill-site-*.zip)
  name=${zip/-site/}
  name=${name%.zip}
  # The overlay lends the zip to the command's folder, so that nothing is written among the sources.
  echo "{\"Replace\": {\"cmd/downhill/site.zip\": \"$zip\"}}" >.cache/overlay.json
  for system in "$@"; do
    file=$name-${system/\//-}
    [ "${system%/*}" != windows ] || file+=.exe
    echo "Building $file" >&2
    # Told not to fuse multiplies with adds, arm64 gives the page's bits. Elsewhere the flag would only waste the cache.
    unfused=
    [ "${system#*/}" != arm64 ] || unfused=-gcflags=all=-d=fmahash=qn
    GOOS=${system%/*} GOARCH=${system#*/} CGO_ENABLED=0 GOFLAGS="$GOFLAGS $unfused" \
      go build -tags site -overlay .cache/overlay.json -ldflags='-s -w' -o "$file" ./cmd/downhill
  done
  {
    cat dist/THIRD-PARTY-NOTICES.txt
    # Windows needs every module that the others do, and one more.
    GOOS=windows go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/downhill |
      sort -u | while read -r module folder; do printf '\n\n%s\n\n' "$module" && cat "$folder"/LICENSE*; done
  } >"$name-notices.txt"
}

lint() {
  local unformatted
  unformatted=$(gofmt -l cmd core examples wasm)
  [ -z "$unformatted" ] || { printf 'gofmt would change:\n%s\n' "$unformatted" >&2; exit 1; }
  tool biome ci --error-on-warnings
  tool tsc -p .
  tool tsc -p web/build
}

check_go_quickly() { nice go test -short ./...; }

check_go() {
  local staticcheck flags
  nice go vet ./...
  nice go test -vet=off -timeout 30m ./...
  staticcheck=$(nice go tool -n staticcheck)
  nice "$staticcheck" ./...
  # Only wasm/ has files for the browser alone.
  flags=$(node --input-type=module -e 'console.log(...(await import("./web/build/solver.js")).COMPILER_FLAGS)')
  GOOS=js GOARCH=wasm GOFLAGS="$GOFLAGS $flags" nice go vet ./wasm
  GOOS=js GOARCH=wasm GOFLAGS="$GOFLAGS $flags" nice "$staticcheck" ./wasm
}

# Runs a check of the Go code beside Playwright, which gets the other arguments. Go takes the time that the browser
# leaves idle, and reports last. As a pipeline, both are waited for, either can fail it, and Ctrl-C stops both.
run_tests() {
  lint
  wait "$compiling"
  wait "$fetching"
  find_chromium
  trap 'cat .cache/go-checks.log' EXIT
  "$1" >.cache/go-checks.log 2>&1 | tool playwright test --config web/tests/playwright.config.js "${@:2}"
}

case "${1:-}" in
  "") build ;;
  serve)
    build
    command_line
    exec .cache/downhill serve dist --port "${2:-8080}"
    ;;
  test)
    [ "${2:-}" != browsers ] || test_other_browsers "${@:3}"
    # Go's tools and tests make little but garbage, and are faster for collecting it less often.
    export GOGC=${GOGC:-400} RAPID_SEED=${RAPID_SEED:-1}
    # On a fresh machine both of these download, so they go on beside the build.
    command_line &
    compiling=$!
    install
    find_chromium &
    fetching=$!
    if [ "${2:-}" = quick ]; then
      build --quick
      run_tests check_go_quickly --grep '\.test\.js|@quick' "${@:3}"
    elif [ "${2:-}" = all ]; then
      export DOWNHILL_TEST_ALL=1
      build
      run_tests check_go "${@:3}"
    else
      build
      run_tests check_go --grep-invert @slow "${@:2}"
    fi
    ;;
  bench)
    case "${2:-}" in
      "" | speed | load | frames | memory)
        build
        command_line
        find_chromium
        node web/bench/bench.js "${@:2}"
        [ -n "${2:-}" ] || go run ./core/internal/bench native
        ;;
      *) go run ./core/internal/bench "${@:2}" ;;
    esac
    ;;
  package)
    install
    rm -rf release
    mkdir release
    npm pack --silent --pack-destination release >/dev/null # which builds dist/ first
    node web/build/zip.js
    case "${2:-}" in
      "") package_commands linux/{amd64,arm64} darwin/{amd64,arm64} windows/amd64 ;;
      here) package_commands "$(go env GOHOSTOS)/$(go env GOHOSTARCH)" ;;
      *) package_commands "${@:2}" ;;
    esac
    ls release/*
    ;;
  -h | --help | help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
