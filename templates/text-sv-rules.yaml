rule.stacks: "utöver de övriga energiavgifterna"
rule.per_30min: "per halvtimme"
