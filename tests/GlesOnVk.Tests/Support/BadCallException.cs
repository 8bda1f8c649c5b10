using Xunit.Sdk;

namespace GlesOnVk.Tests;

/// <summary>A failure that nothing read from the device can excuse: a wrong GL error, or a refused shader.</summary>
public sealed class BadCallException(string message) : XunitException(message)
{
    public static void ThrowUnless(bool isRight, string message)
    {
        if (!isRight)
        {
            throw new BadCallException(message);
        }
    }
}
