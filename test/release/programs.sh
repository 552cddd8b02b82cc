#!/usr/bin/env bash
# Fetches the programs that the slow checks need into a cache, from conda-forge and from Debian. A
# check whose program cannot be fetched reports itself as skipped.
set -uo pipefail
cache=${XDG_CACHE_HOME:-$HOME/.cache}/canopy/programs
mkdir -p "$cache" && cd "$cache" || exit 1

from_conda() {
  [ -d "$1" ] || micromamba create --yes --quiet --prefix "$PWD/$1" --override-channels --channel conda-forge "${@:2}"
}

unpack() {
  dpkg -x "$2" "$1" && rm "$2"
}

from_debian() {
  [ -d "$1" ] || { apt-get download -qq "$1" && unpack "$1" "$1"_*.deb; }
}

# Takes nats-server from another suite of the Debian mirror that this machine uses.
nats_from_suite() {
  [ -d "$1" ] && return
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' | grep -m1 '/debian/$') || return
  path=$(curl -fsS "${mirror}dists/$2/main/binary-$(dpkg --print-architecture)/Packages.xz" | xz -d |
    sed -n '/^Package: nats-server$/,/^$/s/^Filename: //p' | tail -1)
  curl -fsS -o nats.deb "$mirror$path" && unpack "$1" nats.deb
}

from_conda tools kubernetes-client kubernetes-helm kubernetes-server etcd mailpit age
from_conda postgres-18 postgresql=18
from_conda node-20 nodejs=20
from_conda node-22 nodejs=22
from_conda node-24 nodejs=24
from_debian prometheus
nats_from_suite nats-2.9 bookworm
nats_from_suite nats-2.10 trixie
nats_from_suite nats-newest sid

for package in postgresql-15 pgbouncer buildah debootstrap nftables iproute2; do
  dpkg -s "$package" &>/dev/null || echo "Some checks will be skipped without the Debian package $package." >&2
done
