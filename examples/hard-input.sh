#!/bin/sh
# One hard search, split into shards that GNU parallel runs.
#
#     hard-input.sh FILE SHARDS FOLDER [OPTION FOR PARALLEL]...
#
# FOLDER keeps the shards' results and the job log. Run the same command again to go on: only the
# shards that are missing or did not finish are run. The merged result goes to FOLDER/result.dot and
# its width, or bounds, to standard output; the exit status is that of detwidth --merge.
#
# DETWIDTH_OPTIONS goes to each shard, as in DETWIDTH_OPTIONS='--timeout 1h'. For other machines,
# which need colex installed, add: --sshlogin HOST,HOST --basefile minimum.xml
set -eu

if [ $# -lt 3 ]; then
    echo "usage: $0 FILE SHARDS FOLDER [OPTION FOR PARALLEL]..." >&2
    exit 2
fi
file=$1 shards=$2 folder=$3
shift 3

mkdir -p "$folder"
minimize -T xml -o "$folder/incoming.xml" -- "$file"
cd "$folder"
if [ -e minimum.xml ] && ! cmp -s incoming.xml minimum.xml; then
    rm incoming.xml
    echo "$0: $folder has the shards of another automaton; name another folder" >&2
    exit 2
fi
mv incoming.xml minimum.xml

# A shard that fails is in the log, and the merge names it.
seq "$shards" |
    parallel --joblog "of-$shards.log" --resume-failed --results "shard-{}-of-$shards.xml" "$@" \
        "detwidth --threads 1 ${DETWIDTH_OPTIONS:-} --shard {}/$shards -T xml minimum.xml" \
        >/dev/null || true

set --
for part in shard-*-of-"$shards".xml; do
    cat "$part.err" >&2
    if [ -s "$part" ]; then set -- "$@" "$part"; fi
done
rm -f result.dot
status=0
detwidth --merge -q -o result.dot "$@" </dev/null || status=$?
detwidth --merge -T text result.dot 2>/dev/null || true
exit "$status"
