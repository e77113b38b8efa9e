rule.stacks: "on top of the other energy charges"
rule.per_30min: "per half-hour"
