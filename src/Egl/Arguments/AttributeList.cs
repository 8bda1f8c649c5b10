namespace GlesOnVk.Egl.Arguments;

/// <summary>A list of names and values that ends at EGL_NONE, of either EGLint or EGLAttrib. Null is empty.</summary>
internal unsafe struct AttributeList(void* start, bool isWide)
{
    private int _next;

    public EglAttribute Current { get; private set; }

    public static implicit operator AttributeList(int* list) => new(list, isWide: false);

    public static implicit operator AttributeList(nint* list) => new(list, isWide: true);

    public readonly AttributeList GetEnumerator() => this;

    public bool MoveNext()
    {
        if (start is null || At(_next) == (nint)EGL_NONE)
        {
            return false;
        }

        Current = new EglAttribute((EGLenum)At(_next), At(_next + 1));
        _next += 2;
        return true;
    }

    /// <summary>For calls that define no attributes.</summary>
    public readonly void RequireEmpty()
    {
        foreach (EglAttribute attribute in this)
        {
            throw EglException.UnknownAttribute(attribute.Name);
        }
    }

    private readonly nint At(int index) => isWide ? ((nint*)start)[index] : ((int*)start)[index];
}

/// <summary>One pair of an <see cref="AttributeList"/>.</summary>
internal readonly record struct EglAttribute(EGLenum Name, nint Value)
{
    public int Number => (int)Value;

    public bool Flag() => OneOf(EGL_FALSE, EGL_TRUE) == EGL_TRUE;

    public EGLenum OneOf(params ReadOnlySpan<EGLenum> allowed)
    {
        foreach (EGLenum value in allowed)
        {
            if ((nint)value == Value)
            {
                return value;
            }
        }

        throw EglException.BadValue(Name, Value);
    }
}
