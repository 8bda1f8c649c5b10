using GlesOnVk.Generator;

if (args is not ([_] or [_, "--check"]))
{
    Console.Error.WriteLine("usage: Generator REPOSITORY [--check]");
    return 2;
}

bool checkOnly = args.Length == 2;
ExtensionRow[] rows = ExtensionRow.ReadAll(args[0]);
Api gl = GlRegistry.Read("/usr/share/khronos-api/gl.xml", Coverage.GlExtensions(rows));
Api egl = EglHeaders.Read("/usr/include/EGL");
var output = new Output(args[0], checkOnly);

RuntimeEnumWriter.Write(output, gl, egl);
BindingsWriter.Write(output, gl, egl);
HeaderWriter.Write(output, gl);
FrontWriter.Write(output, gl, egl);
try
{
    ThunkWriter.Write(output, gl, egl, rows, args[0]);
}
catch (MissingMethodException missing)
{
    Console.Error.WriteLine($"error: {missing.Message}");
    return 1;
}

foreach (string path in output.Changed)
{
    Console.WriteLine(checkOnly ? $"{path} is out of date: run ./build.sh generate" : $"wrote {path}");
}

return checkOnly && output.Changed.Count > 0 ? 1 : 0;
