#!/bin/sh
# Wraps rustc, so that the name of a generic function says which component it is for: split.js goes by that.
exec "$@" -C symbol-mangling-version=v0
