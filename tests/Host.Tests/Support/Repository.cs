using System.Reflection;

namespace GlesOnVk.HostTests;

/// <summary>The checkout, and what <c>./build.sh pack</c> and <c>./build.sh samples</c> have built in it.</summary>
internal static class Repository
{
    private static readonly string Root = typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "RepositoryRoot").Value!;

    public static string Libraries => Find("artifacts/lib");

    public static string Find(string relativePath)
    {
        string path = Path.Combine(Root, relativePath);
        Assert.True(Path.Exists(path), $"{relativePath} is missing: run ./build.sh pack and ./build.sh samples");
        return path;
    }
}
