namespace GlesOnVk.HostTests;

/// <summary>The programs of samples/csharp.</summary>
internal static class CSharpSample
{
    /// <summary>Runs a copy, since the build may have left an older native library beside the program.</summary>
    public static Command In(Scratch folder, string name, params string[] arguments)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        foreach (string file in Directory.GetFiles(Repository.Find($"artifacts/build/bin/{name}/{configuration}")))
        {
            File.Copy(file, folder[Path.GetFileName(file)], overwrite: true);
        }

        File.Copy(Path.Combine(Repository.Libraries, "libGlesOnVk.so"), folder["libGlesOnVk.so"], overwrite: true);
        return new Command("dotnet", [folder[$"{name}.dll"], .. arguments]).In(folder.Folder);
    }
}
