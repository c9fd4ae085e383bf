import re
from pathlib import Path

import streamlit
from streamlit.testing.v1 import AppTest

from storefill.ui.streamlit_internals import PAGE_STYLE, never_faded
from tests.support import ROOT


def page():
    import streamlit as st
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    from storefill.ui import uploads

    if uploads.any_file("File", "orders", ["csv"]):
        st.session_state["read from orders"] = "the parsed file"
        files = get_script_run_ctx().uploaded_file_mgr.file_storage
        before = sum(map(len, files.values()))
        uploads.clear("orders")
        st.text(f"{before} {sum(map(len, files.values()))} {'read from orders' in st.session_state}")


def test_a_cleared_upload_leaves_the_memory():
    app = AppTest.from_function(page, default_timeout=60).run()
    app.file_uploader[0].upload("o.csv", b"order,item\n1,tea\n").run()
    assert app.text[0].value == "1 0 False"


def page_with_a_timer():
    import streamlit as st
    from streamlit.runtime.scriptrunner_utils.script_run_context import ThreadState

    from storefill.ui.streamlit_internals import redraw_every

    redraw_every(1.0, lambda: st.text(ThreadState.get().fragment_id))


def test_a_tick_from_an_earlier_run_of_the_page_finds_no_fragment():
    app = AppTest.from_function(page_with_a_timer, default_timeout=60)
    first, second = (app.run().text[0].value for _ in range(2))
    assert "None" != first != second


def test_streamlits_pages_still_have_the_marks_that_the_styles_go_by():
    styles = PAGE_STYLE + never_faded("editor")
    names = {*re.findall(r'data-testid="(\w+)"', styles), *re.findall(r"\[(data-[\w-]+)", styles)}
    files = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    scripts = "".join(file.read_text("utf-8") for file in files)
    assert {"stSidebar", "data-stale"} < names
    assert [name for name in names if not re.search(rf"[`'\"]{name}[`'\"]", scripts)] == []


def test_no_other_module_uses_streamlits_inner_names():
    sources = [ROOT / "app.py", *(ROOT / "pages").glob("*.py"), *(ROOT / "storefill").rglob("*.[pj][ys]")]
    inner = re.compile(r"(from|import) streamlit\.|\bst\._|data-testid|data-stale")
    assert [file.name for file in sources if inner.search(file.read_text("utf-8"))] == [
        "streamlit_internals.py"
    ]
