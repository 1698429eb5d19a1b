#!/bin/sh
# The widths of many files, one GNU parallel job a file, as one CSV table.
#
#     survey.sh LIST FOLDER [OPTION FOR PARALLEL]...
#
# LIST names one file a line. FOLDER keeps each file's rows and the job log. Run the same command
# again to go on: only the files that are missing, failed or reached a limit are run, and lines may
# have been added to the end of LIST. The exit status is 1 unless every file has its exact answer.
#
# DETWIDTH_OPTIONS goes to each job, and is '--timeout 60' unless set. For other machines, which
# need colex installed, add: --sshlogin HOST,HOST --transferfile {} --cleanup
set -eu

if [ $# -lt 2 ]; then
    echo "usage: $0 LIST FOLDER [OPTION FOR PARALLEL]..." >&2
    exit 2
fi
list=$1 folder=$2
shift 2

# The log knows a job by its line number, so the earlier lines must stay as they were.
mkdir -p "$folder"
touch "$folder/list"
if ! head -n "$(grep -c '' "$folder/list")" "$list" | cmp -s - "$folder/list"; then
    echo "$0: $folder has the survey of another list; name another folder" >&2
    exit 2
fi
cp "$list" "$folder/list"

status=0
parallel --joblog "$folder/jobs.log" --resume-failed --results "$folder/{#}.rows" "$@" \
    "detwidth --threads 1 ${DETWIDTH_OPTIONS---timeout 60} -T csv -- {}" <"$folder/list" \
    >/dev/null || status=1

first=1 # the first line to copy: only one table keeps its header
for line in $(seq "$(grep -c '' "$folder/list")"); do
    cat "$folder/$line.rows.err" >&2 || status=1
    if [ -s "$folder/$line.rows" ]; then
        tail -n "+$first" "$folder/$line.rows"
        first=2
    fi
done
exit "$status"
