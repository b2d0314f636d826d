$schema: https://json-schema.org/draft/2020-12/schema
description: >-
  config/README.md explains the keys. Names of models, strategies and networks, and values that
  depend on each other, are checked in spectralgap.pipeline.config.
type: object
additionalProperties: false
required: [results, mirror, seed, fraction, job_seconds, figure1, figure2, figure3, figure4, figure5, agreement, connectivity, supplement, networks]
properties:
  results: {$ref: "#/$defs/path"}
  mirror: {type: [string, "null"]}
  seed: {type: integer, minimum: 0}
  fraction: {$ref: "#/$defs/fraction"}
  job_seconds: {type: number, exclusiveMinimum: 0}
  published: {type: boolean}
  strategies: {$ref: "#/$defs/own_methods"}
  models: {$ref: "#/$defs/own_methods"}
  figure1: {$ref: "#/$defs/removal_figure"}
  figure2: {$ref: "#/$defs/removal_figure"}
  figure3:
    type: object
    additionalProperties: false
    properties:
      networks: {$ref: "#/$defs/names"}
      strategies: {$ref: "#/$defs/names"}
      without_optimal: {type: array, items: {type: string}}
  figure4:
    type: object
    additionalProperties: false
    properties:
      nodes: {$ref: "#/$defs/nodes"}
      realizations: {$ref: "#/$defs/count"}
      models: {$ref: "#/$defs/names"}
      mean_degrees: {$ref: "#/$defs/mean_degrees"}
      mean_degrees_by_model: {$ref: "#/$defs/by_model"}
      rewired_links: {type: [integer, "null"], minimum: 1}
  figure5:
    type: object
    additionalProperties: false
    properties:
      nodes: {$ref: "#/$defs/nodes"}
      realizations: {$ref: "#/$defs/count"}
      models: {$ref: "#/$defs/names"}
      mean_degrees: {$ref: "#/$defs/mean_degrees"}
      mean_degrees_by_model: {$ref: "#/$defs/by_model"}
  leaderboard:
    type: object
    additionalProperties: false
    properties:
      baseline: {type: string}
      strategies: {type: [array, "null"], minItems: 1, uniqueItems: true, items: {type: string}}
      models: {type: [array, "null"], uniqueItems: true, items: {type: string}}
      networks: {type: [array, "null"], uniqueItems: true, items: {type: string}}
      repeats: {$ref: "#/$defs/count"}
  agreement:
    type: object
    additionalProperties: false
    properties:
      seeds: {type: object, additionalProperties: {$ref: "#/$defs/count"}}
  connectivity:
    type: object
    additionalProperties: false
    properties:
      model: {type: string}
      mean_degree: {type: number, exclusiveMinimum: 0}
      nodes: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/nodes"}}
      draws: {$ref: "#/$defs/count"}
  supplement:
    type: object
    additionalProperties: false
    properties:
      reported:
        type: array
        items:
          enum: [all, supplement_strategies, supplement_eigenratio, supplement_optimal, supplement_choice, supplement_budget, supplement_proof, supplement_dynamics, supplement_locking, supplement_links]
      strategies: {$ref: "#/$defs/names"}
      proof: &counts_and_effort
        type: object
        additionalProperties: false
        properties:
          counts: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/count"}}
          effort: {type: number, minimum: 0}
      links: *counts_and_effort
      budget:
        type: object
        additionalProperties: false
        properties:
          fractions: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/fraction"}}
          realizations: {$ref: "#/$defs/count"}
          effort: {type: number, minimum: 0}
      dynamics:
        type: object
        additionalProperties: false
        properties:
          fractions: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/fraction"}}
          realizations: {$ref: "#/$defs/count"}
          starts: {$ref: "#/$defs/count"}
          draws: {$ref: "#/$defs/count"}
          voter_runs: {$ref: "#/$defs/count"}
  networks:
    type: object
    propertyNames:
      pattern: '^\w([\w. -]*\w)?$'
      message: a name becomes a file name, so use letters, digits, spaces, '.', '-' and '_'
    additionalProperties: {$ref: "#/$defs/network"}

$defs:
  path:
    type: string
    pattern: "^[^{}]+$"
    message: must be a path without braces, which Snakemake would read as wildcards
  fraction: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  count: {type: integer, minimum: 1}
  nodes: {type: integer, minimum: 4}
  names: {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
  mean_degrees: {type: array, minItems: 1, uniqueItems: true, items: {type: number, exclusiveMinimum: 0}}
  by_model: {type: object, additionalProperties: {$ref: "#/$defs/mean_degrees"}}
  own_methods:
    type: object
    propertyNames:
      pattern: '^[^\W\d_][\w-]*$'
      message: a name becomes a file name, so begin with a letter, and use letters, digits, '-' and '_'
    additionalProperties:
      type: object
      additionalProperties: false
      required: [function]
      properties:
        function: {type: string}
        arguments:
          type: object
          asGiven: true  # 1.0 stays a float
          propertyNames: {type: string, pattern: '^[^\W\d]\w*$', message: must be a name in Python}
        mem_mb: {$ref: "#/$defs/count"}
        runtime: {$ref: "#/$defs/count"}
  axes: {type: [array, string], minItems: 2, maxItems: 2, items: {type: string}}
  question: {type: [boolean, object], message: "must be true, false or a mapping of arguments"}
  removal_figure:
    type: object
    additionalProperties: false
    properties:
      nodes: {$ref: "#/$defs/nodes"}
      realizations: {$ref: "#/$defs/count"}
      models: {$ref: "#/$defs/names"}
      mean_degrees: {$ref: "#/$defs/mean_degrees"}
      mean_degrees_by_model: {$ref: "#/$defs/by_model"}
      strategies: {$ref: "#/$defs/names"}
      recorded_steps: {type: [integer, "null"], minimum: 2}
  network:
    type: object
    additionalProperties: false
    properties:
      path: {$ref: "#/$defs/path"}
      url: {type: string, pattern: "^https?://", message: "must start with http:// or https://"}
      sha256: {type: string, pattern: "^[0-9a-fA-F]{64}$", message: must be 64 hexadecimal digits}
      title: {type: string}
      weighted: {type: boolean}
      strategies: {type: array, uniqueItems: true, items: {type: string}}
      fraction: {$ref: "#/$defs/fraction"}
      count: {$ref: "#/$defs/count"}
      target: {type: number, exclusiveMinimum: 0}
      protect: {type: array, items: {type: string}}
      protect_if: {type: [string, array], items: {type: string}}
      protect_file: {$ref: "#/$defs/path"}
      nodes: {$ref: "#/$defs/path"}
      join: {type: string}
      lonlat: {$ref: "#/$defs/axes"}
      xy: {$ref: "#/$defs/axes"}
      frequencies: {type: string}
      balance: {enum: [even, reference, generators]}
      subjects: {$ref: "#/$defs/path"}
      rank:
        type: [boolean, object]
        additionalProperties: false
        properties: {eigenratio: {type: boolean}, walk_gap: {type: boolean}}
      best: {$ref: "#/$defs/question"}
      add: {$ref: "#/$defs/question"}
      keep: {$ref: "#/$defs/question"}
      rank_links: {$ref: "#/$defs/question"}
      effects: {$ref: "#/$defs/question"}
      format: {type: string}
      part: {type: string}
      encoding: {type: string}
      delimiter: {type: string}
      decimal: {enum: [".", ","]}
      header: {type: boolean}
      columns: {type: array, minItems: 2, maxItems: 2, items: {type: [string, integer]}}
      weight_column: {type: string}
      skip: {type: object, additionalProperties: {type: string}}
      drop_zones: {type: boolean}
      slice: {type: [integer, string], minimum: 1, pattern: "^(all|[1-9][0-9]*)$"}
      negative: {enum: [drop, absolute]}
      threshold: {type: number}
      density: {type: number, exclusiveMinimum: 0, maximum: 1}
      lengths: {type: boolean}
