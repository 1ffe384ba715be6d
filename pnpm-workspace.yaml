packages:
  - packages/*
  - apps/*

# Packages name each other by plain version, so `npm pack` gives a tarball that installs anywhere.
linkWorkspacePackages: true
saveWorkspaceProtocol: false
