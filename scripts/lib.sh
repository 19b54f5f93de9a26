# shellcheck shell=bash
# What the test, lint and benchmark scripts share. Source it from the project's root.

# sudo can ask for a password only on a terminal.
can_sudo() {
  command -v sudo >/dev/null && { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; }
}

# Installs those of the Debian packages that are missing.
debian_packages() {
  local package missing=() sudo=()
  if ! command -v apt-get >/dev/null; then
    echo "No apt-get here, so relying on what is installed in place of: $*" >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! can_sudo; then
      echo "Not root and without sudo, so going on without: ${missing[*]}" >&2
      return
    fi
    sudo=(sudo)
  fi
  "${sudo[@]}" apt-get update -qq >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

# Activates a virtual environment under target/, after installing into it what pip is told.
python_env() {
  local folder=$PWD/target/venv-$1
  shift
  python3 -c 'import ensurepip' 2>/dev/null || debian_packages python3 python3-venv
  [[ -x $folder/bin/pip ]] || python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" >&2
  PATH=$folder/bin:$PATH
}

# Installs npm packages under target/, and puts their commands on the PATH.
node_tools() {
  local folder=$PWD/target/node-tools
  command -v npm >/dev/null || debian_packages nodejs npm
  npm install --prefix "$folder" --save-exact --ignore-scripts --no-audit --no-fund --loglevel error "$@" >&2
  PATH=$folder/node_modules/.bin:$PATH
}
