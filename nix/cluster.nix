# Turns hosts' `fort.host` settings into the input of `appyard agent build`. It needs no nixpkgs.
# Each host is an evaluated configuration, a plain set with `fort.host`, or a list of either to merge.
hosts:
let
  inherit (builtins) all attrNames concatStringsSep filter head isAttrs isList mapAttrs removeAttrs zipAttrsWith;
  isPlainSet = value: isAttrs value && !(value ? outPath);

  merge = path: values:
    if all isPlainSet values then zipAttrsWith (name: merge (path ++ [ name ])) values
    else if all (value: value == head values) values then head values
    else throw "fort: ${concatStringsSep "." path} is set twice, to different values.";

  withoutNulls = set: removeAttrs set (filter (name: set.${name} == null) (attrNames set));
  settingsOf = part: withoutNulls (part.config or part).fort.host;
in
{
  hosts = mapAttrs (name: host: merge [ name ] (map settingsOf (if isList host then host else [ host ]))) hosts;
}
