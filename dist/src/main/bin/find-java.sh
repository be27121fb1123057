# Shared by the launchers; not a command.
# shellcheck shell=sh

# With no locale set, as in most containers, the JVM cannot open a file whose name is not ASCII.
case $(locale charmap 2>/dev/null) in
ANSI_X3.4-1968) export LC_ALL=C.UTF-8 ;;
esac

fail() {
    echo "spanlight: $1" >&2
    exit 1
}

# suitable HOME TOOL: whether HOME is Java 25 or later and has TOOL. Sets $java_home and $java_version.
# Reads the "release" file, since starting a JVM to ask would add to every run.
suitable() {
    [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
    java_home=$1
    while IFS='="' read -r key _ java_version _; do
        if [ "$key" = JAVA_VERSION ]; then
            [ "${java_version%%[!0-9]*}" -ge 25 ] 2>/dev/null
            return
        fi
    done <"$1/release"
    return 1
}

# find_java TOOL: tries JAVA_HOME, the PATH, then the places where installers put a JDK.
find_java() {
    if suitable "${JAVA_HOME:-}" "$1"; then return; fi
    on_path=$(command -v java) && on_path=$(readlink -f -- "$on_path" 2>/dev/null || echo "$on_path") || on_path=
    for candidate in "${on_path%/bin/java}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
        /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* "${HOME:-}"/.asdf/installs/java/* \
        "${HOME:-}"/.local/share/mise/installs/java/*; do
        if suitable "$candidate" "$1"; then return; fi
    done
    fail "found no JDK 25 or later: install Temurin 25 or the package openjdk-25-jdk, or set JAVA_HOME to one"
}
