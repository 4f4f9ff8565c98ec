#!/bin/sh
# Starts the installed galdist. Its native build suits only machines like the one that packed it, and a home folder
# may be shared by a whole cluster, so the portable build stands in wherever the native one does not start.
self=$(readlink -f "$0") || exit 1
here=${self%/*}

is_packing_cpu() { grep -qxFf "$here/cpu-flags" /proc/cpuinfo; }
starts() { (ulimit -c 0 && exec "$here/galdist-native" --version); }

if { is_packing_cpu || starts; } </dev/null >/dev/null 2>&1; then
  exec "$here/galdist-native" "$@"
fi
exec "$here/galdist" "$@"
