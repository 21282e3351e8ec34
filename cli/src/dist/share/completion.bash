# Source this file from Bash or Zsh, with thincone on PATH.
eval "$(thincone completion)"
