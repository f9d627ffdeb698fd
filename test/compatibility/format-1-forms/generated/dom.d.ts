// A file field has the type File, which a frontend gets from this.
/// <reference lib="dom" />
