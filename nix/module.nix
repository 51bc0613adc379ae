# Declares the `fort.host` options, so that any module of a host can add a need or a capability.
# `appyard agent build` checks the values and fills in the defaults.
{ lib, ... }:
let
  inherit (lib) mkOption types;
  option = type: default: description: mkOption { inherit type default description; };
  byName = depth: if depth == 0 then types.anything else types.attrsOf (byName (depth - 1));
in
{
  options.fort.host = {
    url = option (types.nullOr types.str) null "Where other hosts reach the agent. A host without one is a caller only.";
    pubkey = mkOption { type = types.str; description = "The host's ssh-ed25519 public key."; };
    dialect = option (types.nullOr types.str) null "`fort` for a host that runs fort instead of this agent.";
    needs = option (byName 3) { } "By type and id: from, request, nag, handler, env and timeout.";
    capabilities = option (byName 2) { } "By type: handler, allowed, mode, cacheResponse, triggers, env and timeout.";
    runtimeNeeds = option (byName 2) { } "By type: from and nag. What the host's instances may ask for.";
    operators = option (types.nullOr (types.listOf types.str)) null "The names of the operators on the host.";
  };
}
