from streamlit.testing.v1 import AppTest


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
