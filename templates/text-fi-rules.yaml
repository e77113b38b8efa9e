rule.stacks: "muiden energiamaksujen lisäksi"
rule.per_30min: "puolta tuntia kohti"
