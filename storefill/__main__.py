from storefill.cli import main

main()
