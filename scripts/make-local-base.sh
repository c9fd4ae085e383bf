#!/bin/sh
# Makes the image localhost/storefill-base, which stands in for the Dockerfile's base where no registry can be reached.
# It has the same Debian and Python, and holds the wheels, so that pip needs no network. Run it as root.
set -eu
cd "$(dirname "$0")/.."

container=$(buildah from scratch)
trap 'buildah rm "$container" >/dev/null' EXIT
root=$(buildah mount "$container")

debootstrap --variant=minbase --include=python3-pip,python-is-python3,passwd trixie "$root"
rm "$root"/usr/lib/python3.13/EXTERNALLY-MANAGED "$root"/var/cache/apt/archives/*.deb
.venv/bin/pip download -q --python-version 3.13 --only-binary=:all: --dest "$root/wheels" -r requirements.txt hatchling

buildah config --env PIP_NO_INDEX=1 --env PIP_FIND_LINKS=/wheels \
  --env PATH=/usr/local/bin:/usr/sbin:/usr/bin "$container"
buildah commit -q "$container" localhost/storefill-base
