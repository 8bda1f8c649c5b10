namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>A version of OpenGL ES 3. The value is its minor number.</summary>
internal enum GlVersion
{
    Es30,
    Es31,
    Es32,
}
