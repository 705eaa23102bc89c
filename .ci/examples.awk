# Writes each csharp and sh block of some Markdown pages to a file in `folder`, and lists them as "page line file".

/^```(csharp|sh)$/ { language = substr($0, 4); start = FNR; usings = body = types = ""; name = "Example" ++blocks; next }
language == "" { next }
/^```$/ { finish(); language = ""; next }

# Commands that get or build the project have CI steps of their own.
language == "sh" {
    if (!continued) skipping = /^(dotnet |git |cd SarRegNative|export PATH=|#|$)/
    continued = /\\$/
    if (!skipping) body = body $0 "\n"
    next
}

# Top-level statements become a lambda, between their usings and the types that follow them.
/^using (static )?[A-Za-z0-9_.]+( = [^;]+)?;/ { usings = usings located(); next }
types != "" || /^((public|internal|file|static|sealed|abstract|readonly) )*(class|record|struct|enum|interface) / { types = types located(); next }
{ body = body located() }

function located() { return "#line " FNR " \"" FILENAME "\"\n" $0 "\n" }

function finish(    file) {
    if (body == "") return
    file = name (language == "sh" ? ".sh" : ".cs")
    if (language == "csharp") {
        body = usings "namespace " name ";\nstatic class Example { public static readonly Delegate Run = async (string[] args) => {\n" body "}; }\n" types
    }
    printf "%s", body > (folder "/" file)
    close(folder "/" file)
    print FILENAME, start, file
}
