# Bash completion for the colex filters. The build appends a function for each filter, made from
# the table of options, which sets the two variables that this one reads:
#   options    every option of the filter
#   arguments  by option that takes one: its choices, FILE, or nothing
# shellcheck shell=bash disable=SC2154

_colex_complete() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} offer=FILE
    # Bash splits --to=x into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ $option == -* && ${arguments[$option]+set} ]]; then
        offer=${arguments[$option]}
    elif [[ $word == -* ]]; then
        offer=$options
    fi
    if [[ $offer == FILE ]]; then
        compopt -o filenames 2>/dev/null || true
        mapfile -t COMPREPLY < <(compgen -f -- "$word")
    else
        mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$word")
    fi
}
