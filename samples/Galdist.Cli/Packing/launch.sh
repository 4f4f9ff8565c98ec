#!/bin/sh
# Starts the installed galdist. Its native build suits only machines like the one that packed it, and a home folder
# may be shared by a whole cluster, so the portable build stands in wherever the native one does not start.
self=$(readlink -f "$0") || exit 1
here=${self%/*}

# The same processor and the same system, and so the same C library, need no trial. -L names a file without its line.
is_like_packer() { [ -z "$(grep -LxFf "$here/packed-on" /proc/cpuinfo /etc/os-release 2>&1)" ]; }
starts() { (ulimit -c 0 && exec "$here/galdist-native" --version); }

if { is_like_packer || starts; } </dev/null >/dev/null 2>&1; then
  exec "$here/galdist-native" "$@"
fi
exec "$here/galdist" "$@"
