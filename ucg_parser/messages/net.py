"""Queries over a tree."""

MESSAGES = {
    "bad_path": (
        "`{path}` is not a path. Join attributes with dots, as in `主语.yx` or `#10.主体`.",
        "`{path}` 不是合法的路径。请用点号连接属性名，如 `主语.yx` 或 `#10.主体`。",
    ),
    "no_node": (
        "`{path}`: the tree has no node #{number}. Its nodes are #1 to #{last}.",
        "`{path}`：句法树中没有 #{number} 号节点，节点编号为 #1 至 #{last}。",
    ),
    "through_atom": (
        "`{path}`: `{name}` holds an atom, so the path must end there.",
        "`{path}`：`{name}` 的值是原子，路径只能到此为止。",
    ),
    "unknown": (
        "`{path}`: the model has no attribute `{name}`.",
        "`{path}`：语言模型中没有属性 `{name}`。",
    ),
    "misspelt": (
        "`{path}`: the model has no attribute `{name}`. Did you mean `{nearest}`?",
        "`{path}`：语言模型中没有属性 `{name}`。是否应为 `{nearest}`？",
    ),
}
