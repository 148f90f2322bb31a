using AgdMarket.Formats;
using AgdMarket.Grains;

namespace AgdMarket.Silo.Hosting;

/// <summary>The key that may do everything. It is kept as it is, not as a hash, because the server prints it at each start.</summary>
internal sealed class AdminKey(string value)
{
    public const string Variable = "AGDMARKET_ADMIN_KEY";

    private readonly string _hash = Keys.Hash(value);

    public string Value => value;

    public static AdminKey From(string? configured, DataFolder folder)
    {
        if (!string.IsNullOrWhiteSpace(configured))
        {
            return configured.Trim().All(letter => letter is >= ' ' and <= '~')
                ? new AdminKey(configured.Trim())
                : throw new InputException($"{Variable} must be plain ASCII, as it travels in an HTTP header.");
        }

        if (File.Exists(folder.AdminKeyPath) && File.ReadAllText(folder.AdminKeyPath).Trim() is { Length: > 0 } kept)
        {
            return new AdminKey(kept);
        }

        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var key = new AdminKey(Keys.NewKey());
        using var file = new StreamWriter(folder.AdminKeyPath, options);
        file.WriteLine(key.Value);
        return key;
    }

    public bool Matches(string key) => Keys.Matches(key, _hash);
}
