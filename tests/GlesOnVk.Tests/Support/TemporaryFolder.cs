namespace GlesOnVk.Tests;

public sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("glesonvk-test-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
