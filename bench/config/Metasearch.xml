<metasearch/>
