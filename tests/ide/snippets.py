"""The one helper of these tests: a snippet with a cursor mark in, readable results out."""

from ucg_lang.ide.formatting import apply
from ucg_lang.workspace import Workspace

CURSOR = "‸"

MODEL = """\
SemModel
    SemCat : sem=语义类 :
    {
        s1=事物,
        s11=生物,
        s111=人类,  /* 学生 <b>老师</b> */
        s112=动物,
        s12=食物,
        s2=动作
    }
    SemAssAtt : {主体, 客体}
EndModel

SynModel (CHINESE)
    LexCat : ccat=词类 :
    {
        n,  /*=名词*/
        v,  /*=动词*/
        a,
        u,
        w
    }
    LexAtt (BaseForm) : yx
    LexAtt : {len=音节}
    LexVal (len) : Number Unlimited
    LexAtt [ccat:n] : {小类, 量词}
    LexVal (小类) : Symbol Limited
    {
        nc,  /*=可数*/
        nm
    } Default=nc
    LexAtt [ccat:v] : {及物, 体貌}
    LexVal (及物) : Boolean {是=可, 否} Default=否
    LexVal (体貌) : Symbol Limited {完成, 进行, 人类}
    LexAtt [ccat:v, 及物:是] : {双宾}
    LexVal (双宾) : Boolean
    PhrCat : cpcat : {np, vp, ap, dj}
    /* How the children are related. */
    PhrAtt : {
        stru=内部结构,  /* 短语的结构类型 */
        时体
    }
    PhrVal (stru) : Symbol Limited {单词, 定中, 述宾, 主谓} Default=单词
    PhrVal (时体) : Symbol Limited {完成, 进行}
    SynAssAtt : {定语, 宾语}
    Field (Other) : n
EndModel

SynModel (ENGLISH)
    LexCat : ECAT : {N, V, A}
    LexAtt (BaseForm) : YX
    LexAtt [ECAT:N] : {NUM}
    LexVal (NUM) : Symbol Limited {SG, PL}
    PhrCat : EPCAT : {NP, VP}
EndModel
"""

RULES = """\
&& {np1} np -> !n :: $.内部结构=单词
&& {np2} np -> a !np :: $.stru=定中, $.定语=%a
&& {vp1} vp -> !v np :: $.内部结构=述宾, %v.及物=是, $.宾语=%np
&& {dj1} dj -> np !vp :: $.内部结构=主谓, %np.语义类=人类
"""

DICTIONARY = """\
$$ 学生
    ** {n} n $=[语义类:人类]
        => N<student> $=[NUM:SG]
$$ 学习
    ** {v} v $=[及物:Yes]{主体:[sem:s111]}
    ** {n} n $=[语义类:动作]
$$ 喜欢
    ** {v} v $=[及物:可, 体貌:人类]
$$ 米饭
    ** {n} n $=[语义类:食物, 小类:nm]
"""


class Editor:
    def __init__(self, root, **snippets):
        files = {"model": MODEL, "prsrbase": RULES, "dictn": DICTIONARY}
        files |= {name: text for name, text in snippets.items() if text is not None}
        self.path, self.offset = root / "prsrbase.txt", 0
        for name, text in files.items():
            path = root / f"{name.replace('__', '/')}.txt"
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(text.replace(CURSOR, "").encode())
            if CURSOR in text:
                self.path, self.offset = path, text.index(CURSOR)
        self.workspace = Workspace(root)

    def at_cursor(self, feature, *arguments, **options):
        return feature(self.workspace, self.path, self.offset, *arguments, **options)

    def on_file(self, feature, *arguments, **options):
        return feature(self.workspace, self.path, *arguments, **options)

    def text(self, span=None, path=None):
        return self.workspace.text(path or self.path)[slice(*span or (None,))]

    def show(self, span, path=None):
        """`file: the line with «the span» marked`."""
        text, (start, end) = self.text(None, path), span
        before, after = text[:start].split("\n")[-1], text[end:].split("\n")[0]
        return f"{(path or self.path).stem}: {before.lstrip()}«{text[start:end]}»{after}"

    def places(self, found):
        return [self.show(each.span, each.path) for each in found]

    def apply(self, edits):
        """Make the edits, and return the lines that are new."""
        lines = []
        for path in self.workspace.files:
            old = self.workspace.text(path)
            new = apply(old, sorted(edit for edit in edits if edit.path == path))
            self.workspace.set_buffer(path, new)
            lines += [line.strip() for line in new.splitlines() if line not in old.splitlines()]
        return lines

    def errors(self):
        return [d.code for d in self.workspace.diagnostics() if d.severity == "error"]
